package org.rafda.learning.internal.variational;

/** How a search ended. */
enum Ending {
  /** The cost has stopped changing, and the next step promises no gain to speak of. */
  CONVERGED("it converged"),
  ITERATION_LIMIT("it reached its limit; raise learner.iterations"),
  STALLED("no step improved the fit, though its slope promised a better one"),
  NOT_FINITE("its numbers were no longer finite");

  private final String reason;

  Ending(String reason) {
    this.reason = reason;
  }

  /** Says why the search stopped, for the user. */
  String reason() {
    return reason;
  }
}
