package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Kurtosis;
import org.rafda.statespace.Segment;

/** What the estimated rows leave of the observations, and what that says of their noise. */
final class Residuals {
  private static final int LAGS = 10;

  /** The standard deviations by which a test's statistic may pass its mean. */
  private static final double CHANCE = 5;

  /** By column, what is new in each residual, or NaN, with the segments end to end. */
  private final double[][] fresh;

  Residuals(SearchPoint point) {
    fresh = new double[point.noise().columns()][point.rows().length];
    for (int v = 0; v < fresh.length; v++) {
      double memory = point.noise().shape().memory(v);
      int row = 0;
      for (Segment segment : point.record()) {
        double before = Double.NaN;
        for (int n = 0; n < segment.rows().length; n++) {
          double residual = segment.observed().value(n, v) - segment.rows()[n][v];
          fresh[v][row++] = memory == 0 ? residual : residual - memory * before;
          before = residual;
        }
      }
    }
  }

  /** Tells whether they have no autocorrelation, by the portmanteau test of Box and Pierce. */
  boolean areWhite() {
    double statistic = 0;
    for (double[] values : fresh) {
      for (int lag = 1; lag <= LAGS; lag++) {
        int apart = lag;
        IntStream later = IntStream.range(lag, values.length);
        double[] products = finite(later.mapToDouble(n -> values[n] * values[n - apart]));
        double squares = StatUtils.sumSq(products);
        statistic += squares > 0 ? Math.pow(StatUtils.sum(products), 2) / squares : 0;
      }
    }
    return statistic < fresh.length * LAGS + CHANCE * Math.sqrt(2.0 * fresh.length * LAGS);
  }

  /** Tells whether the kurtosis of some column is beyond what a Gaussian's may be by chance. */
  boolean haveHeavyTails() {
    return Arrays.stream(fresh)
        .map(values -> finite(Arrays.stream(values)))
        .anyMatch(seen -> new Kurtosis().evaluate(seen) > CHANCE * Math.sqrt(24.0 / seen.length));
  }

  private static double[] finite(DoubleStream values) {
    return values.filter(Double::isFinite).toArray();
  }
}
