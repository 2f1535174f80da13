package org.rafda.statespace.series;

import java.util.Arrays;
import java.util.List;
import org.rafda.api.Series;
import org.rafda.numerics.Vectors;

/**
 * Estimates the variance of white observation noise from differences of the series.
 *
 * <p>The k-th difference of white noise has C(2k, k) times its variance, while that of a smooth
 * signal vanishes as k grows. On uneven rows they are divided differences. Each order thus bounds
 * the noise from above, and the least bound is taken. It is close where the signal is finely
 * sampled, and too high where it is not.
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
    double[] variances = Vectors.of(scales.length, v -> scales[v] * scales[v]);
    for (int order = 1; order <= HIGHEST_ORDER; order++) {
      double[] squares = new double[scales.length];
      long[] counts = new long[scales.length];
      for (Series series : trajectories) {
        addSquares(series, order, squares, counts);
      }
      for (int v = 0; v < scales.length; v++) {
        if (counts[v] >= (order == 1 ? 1 : FEWEST)) {
          variances[v] = Math.min(variances[v], squares[v] / counts[v]);
        }
      }
    }
    Arrays.setAll(variances, v -> Math.max(variances[v], FLOOR * scales[v] * scales[v]));
    return variances;
  }

  private static void addSquares(Series series, int order, double[] squares, long[] counts) {
    double[] weights = {};
    for (int first = 0; first + order < series.rows(); first++) {
      weights = first > 0 && series.isEven() ? weights : weights(series, first, order);
      for (int v = 0; v < squares.length; v++) {
        double difference = 0;
        for (int j = 1; j <= order; j++) {
          difference += weights[j] * (series.value(first + j, v) - series.value(first, v));
        }
        if (Double.isFinite(difference)) {
          squares[v] += difference * difference;
          counts[v]++;
        }
      }
    }
  }

  /**
   * Returns the weights 1 / Π (tⱼ − tᵢ) of a divided difference, scaled to pass white noise
   * unchanged.
   */
  private static double[] weights(Series series, int first, int order) {
    double[] weights = new double[order + 1];
    for (int j = 0; j <= order; j++) {
      weights[j] = 1;
      for (int i = 0; i <= order; i++) {
        weights[j] *=
            i == j ? 1 : series.interval() / (series.time(first + j) - series.time(first + i));
      }
    }
    Vectors.scale(1 / Math.sqrt(Vectors.dot(weights, weights)), weights);
    return weights;
  }
}
