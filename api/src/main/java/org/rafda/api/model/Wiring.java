package org.rafda.api.model;

import java.util.Arrays;
import java.util.Optional;
import org.rafda.api.Propagator;
import org.rafda.api.store.Stored;

/**
 * A model form laid out for one problem. It is immutable, and linear in the weights W.
 *
 * <p>A state holds the last {@link #window} rows end to end, oldest first. A step drops the oldest
 * row and appends a new one. The variables of a row are split evenly over {@link #sites} that share
 * W, and output o of site s is
 *
 * <pre>next[s · outputs + o] = baseline(state)[s · outputs + o] + gain · W[o] · φ(inputs of s)
 * </pre>
 */
public interface Wiring extends Stored {
  /** Returns the number of variables in a row. */
  int variables();

  /** Returns the number of rows in a state. */
  default int window() {
    return 1;
  }

  /** Returns the size of a state. */
  default int dimension() {
    return window() * variables();
  }

  /** Returns the number of places at which the same weights are applied. */
  default int sites() {
    return 1;
  }

  /** Returns the number of rows of W. */
  default int outputs() {
    return variables() / sites();
  }

  /** Returns the number of inputs to the feature map. */
  default int inputs() {
    return dimension();
  }

  /** Returns the entry of the state that a site takes as one of its inputs. */
  default int source(int site, int input) {
    return input;
  }

  /** Returns the factor on the read-out W φ. */
  default double gain() {
    return 1;
  }

  /** Writes the part of the next row that has no weights to {@code next[variable][point]}. */
  default void baseline(double[][] states, double[][] next) {
    for (double[] variable : next) {
      Arrays.fill(variable, 0);
    }
  }

  /**
   * Writes the derivative of {@link #baseline} at one state to {@code jacobian[variable][entry]},
   * which holds zeros on entry. Override both or neither.
   */
  default void baselineJacobian(double[] state, double[][] jacobian) {}

  /** Returns a propagator over so many intervals, if forecasts step otherwise than training. */
  default Optional<Propagator> forecastPropagator(ReadOut readOut, int points, int steps) {
    return Optional.empty();
  }
}
