package org.rafda.api.statespace;

import java.util.Optional;
import org.rafda.api.Forcing;

/**
 * The step x′ = M(x, Δt; θ) of a model on a batch, with its derivatives in the state x and the
 * parameters θ. One thread uses it.
 *
 * <p>A state is a window of rows, oldest first, and a step drops the oldest and appends a new one.
 * Most windows are one row long. A row holds whatever the model needs, and the columns of the data
 * observe some of its entries.
 */
public interface Dynamics {
  /** Returns the number of entries in a state. */
  int dimension();

  /** Returns the number of entries in a row. By default a state is one row. */
  default int width() {
    return dimension();
  }

  /** Returns the number of rows in a state. */
  default int window() {
    return dimension() / width();
  }

  /** Returns the entry of a row that a column of the data observes. */
  default int entryOf(int column) {
    return column;
  }

  /** Returns the number of states in a batch. */
  int points();

  /** Sets θ, if the step has any to learn. */
  default void setParameters(double[] parameters) {}

  /**
   * Linearises about a batch of states, and returns the batch of rows that follow them, in arrays
   * that the next call overwrites.
   */
  double[][] linearise(double[][] states, Forcing forcing);

  /** Writes the derivative of a point's new row in its state, {@code [row entry][state entry]}. */
  void stateJacobian(int point, double[][] jacobian);

  /** Does ahead, for the batch last linearised, what it can of the work on its derivatives. */
  default void prepareDerivatives() {}

  /**
   * Adds a multiple of the gradient in θ of one entry of a point's new row to the start of {@code
   * sum}. It must be the point last given to {@link #stateJacobian}.
   */
  default void addParameterGradient(int point, int entry, double factor, double[] sum) {}

  /**
   * Returns a second step, always the same, which shares this one's θ. Another thread may linearise
   * it while this one is being read.
   */
  default Optional<Dynamics> twin() {
    return Optional.empty();
  }
}
