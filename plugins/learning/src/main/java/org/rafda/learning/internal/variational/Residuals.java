package org.rafda.learning.internal.variational;

import java.util.List;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Segment;

/** What the estimated rows leave of the observations. */
final class Residuals {
  private static final int LAGS = 10;

  /** The standard deviations by which the test's statistic may pass its mean. */
  private static final double CHANCE = 5;

  private Residuals() {}

  /** Tells whether they have no autocorrelation, by the portmanteau test of Box and Pierce. */
  static boolean areWhite(List<Segment> record) {
    int columns = record.get(0).observed().variables();
    double statistic = 0;
    for (int v = 0; v < columns; v++) {
      double[] products = new double[LAGS + 1];
      long count = 0;
      for (Segment segment : record) {
        double[] residuals = segment.observed().column(v);
        for (int n = 0; n < residuals.length; n++) {
          count += Double.isNaN(residuals[n]) ? 0 : 1;
          residuals[n] = Double.isNaN(residuals[n]) ? 0 : residuals[n] - segment.rows()[n][v];
          for (int lag = 0; lag <= Math.min(n, LAGS); lag++) {
            products[lag] += residuals[n] * residuals[n - lag];
          }
        }
      }
      double squares = Vectors.dot(products, products, 1, products.length);
      statistic += squares == 0 ? 0 : count * squares / (products[0] * products[0]);
    }
    return statistic < columns * LAGS + CHANCE * Math.sqrt(2.0 * columns * LAGS);
  }
}
