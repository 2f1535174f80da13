package org.rafda.learning.internal.variational;

import org.apache.commons.math3.util.MathArrays;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.InnovationSums;

/**
 * The problem linearised about an estimate, and solved. Each cost is −2 log evidence, less a
 * constant: lower is better.
 *
 * @param estimate where it was linearised
 * @param innovations what the filter found there
 * @param misfit the innovations' sum of squares as a function of θ
 * @param penalty the factor on the squared Jacobian
 * @param posterior the Gaussian about the solution
 * @param solution θ after a whole Gauss-Newton step
 * @param effectiveWeights how many weights, beside any unknown constants, the data determine
 * @param predictedCost the cost that the solution promises
 * @param actualCost the cost for the θ of the estimate itself
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Iterate(
    SearchPoint estimate,
    InnovationSums innovations,
    Quadratic misfit,
    double penalty,
    Posterior posterior,
    double[] solution,
    double effectiveWeights,
    double predictedCost,
    double actualCost) {
  /** The difference in cost, for each observed value, that is too small to matter. */
  private static final double AGREEMENT = 1e-3;

  /** Returns that difference in all. One unit is a move of θ by one standard deviation. */
  double tolerance() {
    return Math.max(1, AGREEMENT * innovations.count());
  }

  /** Returns the fall in the cost that a whole step promises. */
  double promise() {
    return actualCost - predictedCost;
  }

  /**
   * Tells whether the estimate is as good as a draw from the posterior, from which forecasts are
   * made. That costs one unit more than the solution for each effective weight. Unknown constants
   * are read one by one, and so get no such allowance.
   */
  boolean isNearSolution() {
    return promise() < tolerance() + effectiveWeights;
  }

  /** Returns the estimate with θ moved a fraction of the way to the solution. */
  SearchPoint towardsSolution(double fraction) {
    double[] theta = MathArrays.scale(1 - fraction, estimate.weights());
    Vectors.addScaled(fraction, solution, theta);
    return estimate.withWeights(theta);
  }
}
