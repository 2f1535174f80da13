package org.rafda.statespace.wiring;

import java.util.Optional;
import org.rafda.api.model.Wiring;

/** A wiring that behaves as another does, but for the methods that it overrides. */
interface WiringWrapper extends Wiring {
  /** Returns the outermost wiring of some type: one itself, or any that it wraps. */
  static <T> Optional<T> find(Wiring wiring, Class<T> type) {
    if (type.isInstance(wiring)) {
      return Optional.of(type.cast(wiring));
    }
    return wiring instanceof WiringWrapper wrapper ? find(wrapper.inner(), type) : Optional.empty();
  }

  /** Returns the wiring within. */
  Wiring inner();

  @Override
  default int variables() {
    return inner().variables();
  }

  @Override
  default int window() {
    return inner().window();
  }

  @Override
  default int sites() {
    return inner().sites();
  }

  @Override
  default int inputs() {
    return inner().inputs();
  }

  @Override
  default int source(int site, int input) {
    return inner().source(site, input);
  }

  @Override
  default double gain() {
    return inner().gain();
  }

  @Override
  default void baseline(double[][] states, double[][] next) {
    inner().baseline(states, next);
  }

  @Override
  default void baselineJacobian(double[] state, double[][] jacobian) {
    inner().baselineJacobian(state, jacobian);
  }
}
