package org.rafda.api;

import java.util.random.RandomGenerator;

/** Independent random streams, keyed by purpose, so that no draw depends on any other. */
@FunctionalInterface
public interface RandomSource {
  /** Returns a new generator at the start of its stream: one purpose gives the same numbers. */
  RandomGenerator stream(String purpose);

  /** Returns a source whose streams are independent of this one's. */
  default RandomSource child(String name) {
    return purpose -> stream(name + "/" + purpose);
  }
}
