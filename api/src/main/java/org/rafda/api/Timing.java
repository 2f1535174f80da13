package org.rafda.api;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * When the rows of a series lie.
 *
 * @param start the time of row 0, if there are no times
 * @param times the time of each row, if they were given
 * @param even whether every step is the interval
 * @param dates the date of each row, if it is known
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Timing(
    double interval,
    double start,
    double @Nullable [] times,
    boolean even,
    double @Nullable [] dates) {
  /** The relative difference within which steps count as equal. */
  private static final double ROUNDING = 1e-9;

  private static double positive(double interval) {
    if (!(interval > 0 && Double.isFinite(interval))) {
      throw new InvalidInputException("the interval must be positive, not " + interval);
    }
    return interval;
  }

  static Timing even(double interval, double start) {
    return new Timing(interval, start, null, true, null);
  }

  /** Takes over some times. The interval is their median step, or with no step the one given. */
  static Timing of(double[] times, double otherwise, boolean repeats) {
    for (int n = 0; n < times.length; n++) {
      if (!Double.isFinite(times[n])
          || (n > 0 && (repeats ? times[n] < times[n - 1] : times[n] <= times[n - 1]))) {
        throw new InvalidInputException(
            "the times must be finite and rise, but that of row " + (n + 1) + " is " + times[n]);
      }
    }
    double[] steps =
        IntStream.range(1, times.length)
            .mapToDouble(n -> times[n] - times[n - 1])
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    return against(steps.length == 0 ? otherwise : steps[steps.length / 2], times);
  }

  /** Takes over some times, with a given interval. */
  static Timing against(double interval, double[] times) {
    boolean even =
        IntStream.range(1, times.length)
            .allMatch(n -> Math.abs(times[n] - times[n - 1] - interval) <= ROUNDING * interval);
    return new Timing(positive(interval), 0, times, even, null);
  }

  /** Returns this timing with another interval, to which even rows move. */
  Timing withInterval(double other) {
    return new Timing(positive(other), time(0), even ? null : times, even, dates);
  }

  double time(int row) {
    return times == null ? start + row * interval : times[row];
  }

  /** Returns the timing of the rows from {@code from} up to {@code to}, counted afresh. */
  Timing between(int from, int to) {
    return new Timing(
        interval, start + from * interval, part(times, from, to), even, part(dates, from, to));
  }

  private static double @Nullable [] part(double @Nullable [] all, int from, int to) {
    return all == null ? null : Arrays.copyOfRange(all, from, to);
  }

  Timing dated(double @Nullable [] days) {
    return new Timing(interval, start, times, even, days);
  }
}
