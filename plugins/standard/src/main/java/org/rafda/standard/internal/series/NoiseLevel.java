package org.rafda.standard.internal.series;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.rafda.api.Series;

/**
 * Estimates the variance of white observation noise from differences of the series.
 *
 * <p>The k-th difference of white noise has C(2k, k) times its variance, while that of a smooth
 * signal vanishes as k grows. Each order thus bounds the noise from above, and the least bound is
 * taken. It is close where the signal is finely sampled, and too high where it is not.
 */
public final class NoiseLevel {
  private static final int HIGHEST_ORDER = 8;

  /** The fewest differences worth a mean, beyond the first order. */
  private static final int FEWEST = 20;

  /** The least variance returned, as a fraction of the column's. */
  public static final double FLOOR = 1e-14;

  private NoiseLevel() {}

  /** Returns a positive variance for each column. Missing values are passed over. */
  public static double[] estimate(List<Series> trajectories) {
    double[] scales = Columns.of(trajectories).scales();
    double[] variances = new double[scales.length];
    Arrays.setAll(variances, v -> estimate(trajectories, v, scales[v] * scales[v]));
    return variances;
  }

  private static double estimate(List<Series> trajectories, int variable, double variance) {
    List<double[]> columns = trajectories.stream().map(s -> s.column(variable)).toList();
    double least = variance;
    for (int order = 1; order <= HIGHEST_ORDER; order++) {
      columns = columns.stream().map(NoiseLevel::differences).toList();
      DoubleSummaryStatistics squares =
          columns.stream()
              .flatMapToDouble(Arrays::stream)
              .filter(Double::isFinite)
              .map(x -> x * x)
              .summaryStatistics();
      if (squares.getCount() >= (order == 1 ? 1 : FEWEST)) {
        least =
            Math.min(
                least,
                squares.getAverage() / CombinatoricsUtils.binomialCoefficient(2 * order, order));
      }
    }
    return Math.max(least, FLOOR * variance);
  }

  private static double[] differences(double[] values) {
    return IntStream.range(1, values.length).mapToDouble(n -> values[n] - values[n - 1]).toArray();
  }
}
