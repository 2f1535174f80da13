package org.rafda.statespace.wiring;

import org.rafda.api.model.Wiring;

/** A wiring whose baseline has the same derivative at every state. */
public interface LinearBaseline extends Wiring {
  /** Tells whether a wiring is one, or wraps one. */
  static boolean isOf(Wiring wiring) {
    return wiring instanceof WiringWrapper wrapper
        ? isOf(wrapper.inner())
        : wiring instanceof LinearBaseline;
  }
}
