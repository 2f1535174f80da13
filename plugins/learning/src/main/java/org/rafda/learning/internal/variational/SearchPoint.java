package org.rafda.learning.internal.variational;

import java.util.List;
import org.rafda.api.model.Surrogate;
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

  SearchPoint with(List<Segment> rows) {
    return new SearchPoint(weights, rows, noise);
  }

  SearchPoint with(Noise levels) {
    return new SearchPoint(weights, record, levels);
  }

  /** Returns how much each entry of a row varies. */
  double[] variances() {
    return record.get(0).variances();
  }

  boolean hasNegligibleModelError() {
    return noise.hasNegligibleModelError(record);
  }

  /** Returns other observations, with the states that the model at this point finds in them. */
  List<Segment> track(Surrogate wholeRows, List<Segment> others) {
    HiddenStateModel loose = HiddenStateModel.around(wholeRows, List.of(), loosened(), record);
    return others.stream()
        .map(
            segment ->
                new Segment(segment.observed(), loose.track(segment.observed()), variances()))
        .toList();
  }

  /** Returns the noise under which it does so. */
  Noise loosened() {
    return noise.withModelPlus(v -> LOOSE * variances()[v]);
  }
}
