package org.rafda.api.system;

import org.rafda.api.store.Stored;

/** The right-hand side of a differential equation. */
@FunctionalInterface
public interface Tendency extends Stored {
  /** Writes the time derivative of the batch {@code states} to the batch {@code rates}. */
  void evaluate(double[][] states, double[][] rates);
}
