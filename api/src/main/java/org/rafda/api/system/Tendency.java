package org.rafda.api.system;

import java.util.Arrays;
import org.rafda.api.store.Stored;

/** The right-hand side of a differential equation. */
@FunctionalInterface
public interface Tendency extends Stored {
  /** Writes the time derivative of the batch {@code states} to the batch {@code rates}. */
  void evaluate(double[][] states, double[][] rates);

  /**
   * Writes the derivative of the rates at one state to {@code jacobian[rate][entry]}, which holds
   * zeros on entry. By default it takes central differences.
   */
  default void differentiate(double[] state, double[][] jacobian) {
    int size = state.length;
    double[][] nudged = new double[size][2 * size];
    for (int j = 0; j < size; j++) {
      double nudge = 1e-5 * Math.max(1, Math.abs(state[j]));
      Arrays.fill(nudged[j], state[j]);
      nudged[j][2 * j] += nudge;
      nudged[j][2 * j + 1] -= nudge;
    }
    double[][] rates = new double[size][2 * size];
    evaluate(nudged, rates);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        jacobian[i][j] =
            (rates[i][2 * j] - rates[i][2 * j + 1]) / (nudged[j][2 * j] - nudged[j][2 * j + 1]);
      }
    }
  }
}
