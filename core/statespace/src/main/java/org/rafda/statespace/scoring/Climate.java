package org.rafda.statespace.scoring;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.metric.HeldOut;

/** The values that each variable takes, in no order. It is immutable. */
public final class Climate {
  private final double[][] samples;

  /** Takes {@code samples[variable][sample]}, which the caller must not change. */
  public Climate(double[][] samples) {
    this.samples = samples;
  }

  /** Pools the true values of held-out stretches, leaving out the missing ones. */
  public static Climate of(List<HeldOut> stretches) {
    List<Series> truths = stretches.stream().map(HeldOut::truth).toList();
    double[][] samples = new double[truths.get(0).variables()][];
    Arrays.setAll(
        samples,
        v ->
            truths.stream()
                .flatMapToDouble(truth -> Arrays.stream(truth.column(v)))
                .filter(x -> !Double.isNaN(x))
                .toArray());
    return new Climate(samples);
  }

  /**
   * Returns each variable's variance, by which errors are to be divided.
   *
   * @throws InvalidInputException if one does not vary
   */
  public double[] variances(List<String> names) {
    double[] variances =
        Arrays.stream(samples).mapToDouble(StatUtils::populationVariance).toArray();
    for (int v = 0; v < variances.length; v++) {
      if (!(variances[v] > 0)) {
        throw new InvalidInputException(
            "errors cannot be normalised: " + names.get(v) + " does not vary in the held-out rows");
      }
    }
    return variances;
  }

  /** Returns a variable's least and greatest values. */
  public DoubleSummaryStatistics range(int variable) {
    return Arrays.stream(samples[variable]).summaryStatistics();
  }

  /** Returns the climate of some of the variables. */
  public Climate select(int[] variables) {
    return new Climate(Arrays.stream(variables).mapToObj(v -> samples[v]).toArray(double[][]::new));
  }

  /** Returns the values of all the variables in one array. */
  public double[] pooled() {
    return Arrays.stream(samples).flatMapToDouble(Arrays::stream).toArray();
  }
}
