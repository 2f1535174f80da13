package org.rafda.api;

/** Steps a batch of a fixed size through time. It owns scratch space, so one thread uses it. */
@FunctionalInterface
public interface Propagator {
  /**
   * Advances {@code states[variable][point]} by one observation interval, in place. Points do not
   * affect each other beyond rounding, and one that blows up becomes NaN or infinite without an
   * exception.
   */
  void advance(double[][] states);

  /** Returns a propagator that advances {@code times} intervals at each call. */
  default Propagator repeated(int times) {
    return states -> {
      for (int n = 0; n < times; n++) {
        advance(states);
      }
    };
  }
}
