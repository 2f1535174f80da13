package org.rafda.api.metric;

import java.util.OptionalDouble;

/**
 * One value of a metric.
 *
 * @param at a lead time in model time, or a bin; empty for a scalar
 * @param value the score; one that is not finite counts as a failure
 */
public record Score(OptionalDouble at, double value) {
  /** Returns a scalar score. */
  public static Score of(double value) {
    return new Score(OptionalDouble.empty(), value);
  }

  /** Returns the score at a lead time or bin. */
  public static Score at(double at, double value) {
    return new Score(OptionalDouble.of(at), value);
  }
}
