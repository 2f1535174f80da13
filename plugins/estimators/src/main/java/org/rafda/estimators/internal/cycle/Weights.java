package org.rafda.estimators.internal.cycle;

import org.rafda.numerics.Vectors;

/** Importance weights. */
public final class Weights {
  private Weights() {}

  /**
   * Returns weights that sum to 1. A logarithm of NaN, as of a member that has blown up, gives a
   * weight of 0. If every weight is 0 they are all NaN.
   */
  public static double[] fromLogarithms(double[] logarithms) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double logarithm : logarithms) {
      largest = logarithm > largest ? logarithm : largest;
    }
    double[] weights = new double[logarithms.length];
    double sum = 0;
    for (int m = 0; m < weights.length; m++) {
      weights[m] = Double.isNaN(logarithms[m]) ? 0 : Math.exp(logarithms[m] - largest);
      sum += weights[m];
    }
    Vectors.scale(1 / sum, weights);
    return weights;
  }
}
