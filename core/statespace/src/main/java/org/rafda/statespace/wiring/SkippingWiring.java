package org.rafda.statespace.wiring;

import org.rafda.api.model.Wiring;

/** A wiring whose baseline is either zero or, with a skip connection, the newest row. */
public interface SkippingWiring extends Wiring {
  /** Tells whether a wiring is one, or wraps one, so that its baseline is linear. */
  static boolean isOf(Wiring wiring) {
    return wiring instanceof WiringWrapper wrapper
        ? isOf(wrapper.inner())
        : wiring instanceof SkippingWiring;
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
