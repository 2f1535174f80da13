package org.rafda.engine.internal.data.text;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates in the one order of day, month and year that makes sense of it. */
final class DateColumn {
  private static final List<String> ORDERS = List.of("dmy", "mdy", "ymd");

  private final @Nullable Timestamp[] stamps;

  private final Optional<ZoneOffset> offset;

  /** Takes a stamp for each row, or null where the row has none. */
  DateColumn(@Nullable Timestamp[] stamps) {
    this.stamps = stamps;
    List<Timestamp> given = Arrays.stream(stamps).filter(Objects::nonNull).toList();
    boolean daily =
        given.stream().allMatch(stamp -> stamp.time().seconds() == given.get(0).time().seconds())
            && given.stream().anyMatch(stamp -> !stamp.parts().equals(given.get(0).parts()));
    offset = daily ? Optional.empty() : given.get(given.size() - 1).time().offset();
  }

  /**
   * The offset from UTC to which all rows are moved: that of the last. There is none where each row
   * is at the same local time, since those count days, however long a day was.
   */
  Optional<ZoneOffset> offset() {
    return offset;
  }

  /**
   * The orders that remain possible, leaving out any that reads as an earlier one does. Dates must
   * exist. Where several orders pass, one with even steps beats those without: 01/02, 01/03, ... to
   * 01/12 is even either way, but a second year of it is not.
   */
  List<String> orders() {
    List<String> best = new ArrayList<>();
    List<double[]> readings = new ArrayList<>();
    long lowest = Long.MAX_VALUE;
    for (String order : ORDERS) {
      double[] seconds = seconds(order);
      long cost = impossible(seconds) * (long) stamps.length + uneven(seconds);
      if (cost < lowest) {
        lowest = cost;
        best.clear();
        readings.clear();
      }
      if (cost == lowest && readings.stream().noneMatch(other -> Arrays.equals(other, seconds))) {
        best.add(order);
        readings.add(seconds);
      }
    }
    return best;
  }

  /** Whether another order would read any row differently. */
  boolean dependsOnOrder() {
    return !Arrays.equals(seconds("dmy"), seconds("mdy"))
        || !Arrays.equals(seconds("dmy"), seconds("ymd"));
  }

  double[] seconds(String order) {
    double[] seconds = new double[stamps.length];
    for (int row = 0; row < stamps.length; row++) {
      Timestamp stamp = stamps[row];
      seconds[row] =
          stamp == null
              ? Double.NaN
              : stamp.hasDate() ? stamp.epochSeconds(order) : stamp.time().seconds();
      if (stamp != null && offset.isPresent()) {
        seconds[row] +=
            offset.get().getTotalSeconds()
                - stamp.time().offset().orElse(offset.get()).getTotalSeconds();
      }
    }
    return seconds;
  }

  private static long impossible(double[] seconds) {
    return Arrays.stream(seconds).filter(Double::isNaN).count();
  }

  /** How often a step differs from the one before by more than the lengths of months do. */
  private static int uneven(double[] seconds) {
    int uneven = 0;
    double previous = Double.NaN;
    for (int row = 1; row < seconds.length; row++) {
      double step = seconds[row] - seconds[row - 1];
      if (step != 0) {
        uneven += Math.abs(step - previous) > 0.15 * Math.abs(step) ? 1 : 0;
        previous = step;
      }
    }
    return uneven;
  }
}
