package org.rafda.api.model;

import java.util.function.Supplier;

/** Results that methods with the same series, features and model form need compute only once. */
public interface SharedWork {
  /** Returns shared work that computes every result afresh. */
  static SharedWork none() {
    return new SharedWork() {};
  }

  /**
   * Returns the immutable result stored under a key, computing it if need be. The key must state
   * every other setting that the result depends on.
   */
  default <T> T get(String key, Class<T> type, Supplier<T> computation) {
    return computation.get();
  }
}
