package org.rafda.learning.internal.variational;

import java.util.Arrays;

/**
 * Where a search ended, and how.
 *
 * @param point the solution if the search converged; otherwise the best point that it tested
 * @param last the linearisation that gives the posterior
 * @param cost −2 log evidence, less a constant, and without any penalty
 */
record Outcome(SearchPoint point, Iterate last, double cost, Ending ending) {
  enum Ending {
    /** The cost has stopped changing, and the next step promises no gain to speak of. */
    CONVERGED,
    ITERATION_LIMIT,
    STALLED,
    NOT_FINITE
  }

  boolean converged() {
    return ending == Ending.CONVERGED;
  }

  /** Says why the search stopped, for the user. */
  String reason() {
    return switch (ending) {
      case CONVERGED -> "it converged";
      case ITERATION_LIMIT -> "it reached its limit; raise learner.iterations";
      case STALLED -> "no step improved the fit, though its slope promised a better one";
      case NOT_FINITE -> "its numbers were no longer finite";
    };
  }

  /** Returns the cost of each observed value, by which fits to different rows compare. */
  double costPerValue() {
    return cost / last.innovations().count();
  }

  /** Tells whether the search failed with θ still as it was at a point. */
  boolean isStuckAt(SearchPoint start) {
    return !converged()
        && point.weights().length > 0
        && Arrays.equals(point.weights(), start.weights());
  }
}
