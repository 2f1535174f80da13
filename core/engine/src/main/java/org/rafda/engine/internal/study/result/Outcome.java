package org.rafda.engine.internal.study.result;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rafda.api.run.Trial;
import org.rafda.engine.CollectedFindings;

/**
 * All that one trial left behind.
 *
 * @param trial which one it was
 * @param readings every metric's values, in the study's order
 * @param trainSeconds the time from the series to the surrogate
 * @param scoreSeconds the time in the metrics
 * @param findings curves, fields and tables in realisation 1; warnings in all
 * @param repeatable false if the machine, not the study, made it fail, so that it is tried again
 */
public record Outcome(
    Trial trial,
    List<Reading> readings,
    double trainSeconds,
    double scoreSeconds,
    CollectedFindings findings,
    boolean repeatable) {
  /** How the warning begins that marks a trial in the tables. It is stored, so it must stay. */
  public static final String LOST = "the estimator lost the truth";

  /** Returns one metric's readings, by lead time or bin and in order. */
  Map<OptionalDouble, Reading> readings(String metric) {
    return Maps.uniqueIndex(
        Iterables.filter(readings, each -> each.metric().equals(metric)), Reading::at);
  }

  /** Tells whether any of a metric's readings failed. */
  boolean hasFailed(String metric) {
    return readings(metric).values().stream().anyMatch(Reading::failed);
  }

  /** Tells whether its estimator lost the truth. Its scores still count. */
  public boolean isLost() {
    return findings.warnings().stream().anyMatch(warning -> warning.startsWith(LOST));
  }

  /** Returns the first reason for failure, if there is one. */
  public Optional<String> failure() {
    return readings.stream().filter(Reading::failed).map(Reading::status).findFirst();
  }
}
