package org.rafda.engine.internal.study.result;

import java.util.List;
import java.util.Optional;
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
  /** Copies the readings. */
  public Outcome {
    readings = List.copyOf(readings);
  }

  /** Returns the first reason for failure, if there is one. */
  public Optional<String> failure() {
    return readings.stream().filter(Reading::failed).map(Reading::status).findFirst();
  }
}
