package org.rafda.learning.internal.variational;

import java.util.Arrays;

/**
 * Where a search ended, and how.
 *
 * @param point the solution if the search converged; otherwise the best point that it tested
 * @param last the linearisation that gives the posterior
 * @param cost −2 log evidence, less a constant, and without any penalty
 * @param penalty the last factor on the squared Jacobian
 */
record Outcome(SearchPoint point, Iterate last, double cost, double penalty, Ending ending) {
  boolean converged() {
    return ending == Ending.CONVERGED;
  }

  /** Returns the cost of each observed value, by which fits to different rows compare. */
  double costPerValue() {
    return cost / last.innovations().count();
  }

  /** Tells whether it has gained more on an earlier one than the searches can tell apart. */
  boolean improvesOn(Outcome earlier) {
    return cost < earlier.cost - last.tolerance();
  }

  /** Tells whether the search failed with θ still as it was at a point. */
  boolean isStuckAt(SearchPoint start) {
    return !converged()
        && point.weights().length > 0
        && Arrays.equals(point.weights(), start.weights());
  }
}
