package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Kurtosis;
import org.rafda.statespace.Segment;

/** What the estimated rows leave of the observations. */
final class Residuals {
  private static final int LAGS = 10;

  /** The standard deviations by which the test's statistic may pass its mean. */
  private static final double CHANCE = 5;

  private Residuals() {}

  /**
   * Tells whether they have no autocorrelation beyond the noise's own memory, by the portmanteau
   * test of Box and Pierce.
   */
  static boolean areWhite(SearchPoint point) {
    int columns = point.noise().columns();
    double statistic = 0;
    for (int v = 0; v < columns; v++) {
      double[] residuals = of(point, v);
      for (int lag = 1; lag <= LAGS; lag++) {
        double[] products = products(residuals, lag);
        double squares = StatUtils.sumSq(products);
        statistic += squares > 0 ? Math.pow(StatUtils.sum(products), 2) / squares : 0;
      }
    }
    return statistic < columns * LAGS + CHANCE * Math.sqrt(2.0 * columns * LAGS);
  }

  /** Tells whether the kurtosis of some column is beyond what a Gaussian's may be by chance. */
  static boolean haveHeavyTails(SearchPoint point) {
    return IntStream.range(0, point.noise().columns())
        .mapToObj(v -> Arrays.stream(of(point, v)).filter(Double::isFinite).toArray())
        .anyMatch(
            values -> new Kurtosis().evaluate(values) > CHANCE * Math.sqrt(24.0 / values.length));
  }

  private static double[] products(double[] values, int lag) {
    return IntStream.range(lag, values.length)
        .mapToDouble(n -> values[n] * values[n - lag])
        .filter(Double::isFinite)
        .toArray();
  }

  /** Returns what is new in each of a column's residuals, or NaN, with the segments end to end. */
  private static double[] of(SearchPoint point, int v) {
    double memory = point.noise().shape().memory(v);
    DoubleStream.Builder fresh = DoubleStream.builder();
    for (Segment segment : point.record()) {
      double before = Double.NaN;
      for (int n = 0; n < segment.rows().length; n++) {
        double residual = segment.observed().value(n, v) - segment.rows()[n][v];
        fresh.add(memory == 0 ? residual : residual - memory * before);
        before = residual;
      }
    }
    return fresh.build().toArray();
  }
}
