package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.model.Surrogate;
import org.rafda.numerics.Dense;
import org.rafda.statespace.Noise;
import org.rafda.statespace.Segment;
import org.rafda.statespace.surrogates.HiddenStateModel;

/**
 * A point in the search.
 *
 * @param weights θ: any unknown constants, and then one output's weights after another's; never
 *     changed
 * @param record the observations, and the true rows as far as they are known
 * @param noise the observation noise and the model error allowed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SearchPoint(double[] weights, List<Segment> record, Noise noise) {
  /** The model error, as a share of the variance, with which a model is sure to follow new rows. */
  private static final double LOOSE = 1e-4;

  SearchPoint withWeights(double[] theta) {
    return new SearchPoint(theta, record, noise);
  }

  SearchPoint with(List<Segment> rows) {
    return new SearchPoint(weights, rows, noise);
  }

  /** Returns this point with each segment changed. */
  SearchPoint map(UnaryOperator<Segment> change) {
    return with(record.stream().map(change).toList());
  }

  SearchPoint with(Noise levels) {
    return new SearchPoint(weights, record, levels);
  }

  /** Returns the rows of all the segments, end to end. */
  double[][] rows() {
    return record.stream()
        .flatMap(segment -> Arrays.stream(segment.rows()))
        .toArray(double[][]::new);
  }

  /** Returns this point with other rows, given end to end. */
  SearchPoint withRows(double[][] rows) {
    Iterator<double[]> next = Arrays.asList(rows).iterator();
    return map(
        segment ->
            segment.withRows(
                Stream.generate(next::next).limit(segment.rows().length).toArray(double[][]::new)));
  }

  /** Returns how much each entry of a row varies. */
  double[] variances() {
    return record.get(0).variances();
  }

  boolean hasNegligibleModelError() {
    return noise.hasNegligibleModelError(
        Arrays.stream(Dense.transpose(rows())).mapToDouble(StatUtils::variance).toArray());
  }

  /** Returns this point on other observations, with the states that its model finds in them. */
  SearchPoint track(Surrogate wholeRows, List<Segment> others) {
    HiddenStateModel loose = HiddenStateModel.around(wholeRows, List.of(), loosened(), record);
    return with(others)
        .map(it -> new Segment(it.observed(), loose.track(it.observed()), variances()));
  }

  /** Returns the noise under which it does so. */
  Noise loosened() {
    return noise.withModelPlus(v -> LOOSE * variances()[v]);
  }
}
