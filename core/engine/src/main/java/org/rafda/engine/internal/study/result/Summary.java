package org.rafda.engine.internal.study.result;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One row of {@code summary.csv} or {@code differences.csv}.
 *
 * @param variant the method and sweep point
 * @param metric the metric's label
 * @param at a lead time or a bin; empty for a scalar
 * @param readings one for each realisation
 * @param reference the first method's at the same point; none if this is the first, or a difference
 */
public record Summary(
    Variant variant,
    String metric,
    OptionalDouble at,
    List<Reading> readings,
    List<Reading> reference) {
  /** Returns each realisation's value, NaN where there is none. */
  public double[] values() {
    return readings.stream().mapToDouble(Reading::value).toArray();
  }

  /** Returns the number of realisations that failed, whether or not they left a value. */
  public int failed() {
    return (int) readings.stream().filter(Reading::failed).count();
  }

  public Statistics statistics() {
    return Statistics.of(values());
  }

  /** Returns the paired differences from the first method, unless this is it. */
  public Optional<Summary> difference() {
    List<Reading> pairs =
        Streams.zip(readings.stream(), reference.stream(), Reading::minus).toList();
    return pairs.isEmpty()
        ? Optional.empty()
        : Optional.of(new Summary(variant, metric, at, pairs, List.of()));
  }
}
