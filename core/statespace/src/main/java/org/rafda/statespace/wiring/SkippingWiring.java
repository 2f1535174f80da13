package org.rafda.statespace.wiring;

import java.util.Optional;
import org.rafda.api.model.Wiring;

/** A wiring whose baseline is either zero or, with a skip connection, the newest row. */
public interface SkippingWiring extends Wiring {
  /** Returns the one that a wiring is, or wraps, if there is any; its baseline is then linear. */
  static Optional<SkippingWiring> within(Wiring wiring) {
    return WiringWrapper.find(wiring, SkippingWiring.class);
  }

  /** Tells whether the baseline is the newest row. */
  boolean skip();

  /** Returns the same wiring with a skip connection. */
  Wiring withSkip();

  @Override
  default void baseline(double[][] states, double[][] next) {
    if (!skip()) {
      Wiring.super.baseline(states, next);
      return;
    }
    for (int v = 0; v < variables(); v++) {
      System.arraycopy(states[dimension() - variables() + v], 0, next[v], 0, next[v].length);
    }
  }

  @Override
  default void baselineJacobian(double[] state, double[][] jacobian) {
    for (int v = 0; skip() && v < variables(); v++) {
      jacobian[v][dimension() - variables() + v] = 1;
    }
  }
}
