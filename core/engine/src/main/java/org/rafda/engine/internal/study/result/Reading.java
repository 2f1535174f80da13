package org.rafda.engine.internal.study.result;

import java.util.OptionalDouble;

/**
 * One value that a metric gave in one trial.
 *
 * @param metric the metric's label
 * @param at a lead time or a bin; empty for a scalar
 * @param value NaN if a failure left none
 * @param status {@link #OK} or the reason for failure
 */
public record Reading(String metric, OptionalDouble at, double value, String status) {
  /** The status of a reading that did not fail. */
  public static final String OK = "ok";

  /** Tells whether training or scoring failed. There may still be a value, such as 0. */
  public boolean failed() {
    return !status.equals(OK);
  }

  /** Returns the difference of a pair, which has failed if either side has. */
  Reading minus(Reading other) {
    return new Reading(metric, at, value - other.value, failed() ? status : other.status);
  }
}
