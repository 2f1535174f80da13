package org.rafda.learning.internal.variational;

import org.rafda.numerics.Vectors;
import org.rafda.statespace.InnovationSums;

/**
 * The problem linearised about an estimate, and solved.
 *
 * @param estimate where it was linearised
 * @param innovations what the filter found there
 * @param misfit the innovations' sum of squares as a function of θ
 * @param posterior the Gaussian about the solution
 * @param solution θ after a whole Gauss-Newton step
 * @param predictedCost −2 log evidence, less a constant, that the solution promises: lower is
 *     better
 * @param actualCost the same for the θ of the estimate itself
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Iterate(
    SearchPoint estimate,
    InnovationSums innovations,
    Quadratic misfit,
    Posterior posterior,
    double[] solution,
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

  /** Returns the estimate with θ moved a fraction of the way to the solution. */
  SearchPoint towardsSolution(double fraction) {
    double[] theta = estimate.weights().clone();
    Vectors.scale(1 - fraction, theta);
    Vectors.addScaled(fraction, solution, theta);
    return new SearchPoint(theta, estimate.record(), estimate.noise());
  }
}
