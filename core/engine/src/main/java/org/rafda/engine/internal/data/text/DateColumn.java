package org.rafda.engine.internal.data.text;

import java.nio.DoubleBuffer;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates in the one order of day, month and year that makes sense of it. */
final class DateColumn {
  private static final List<String> ORDERS = List.of("dmy", "mdy", "ymd");

  /**
   * The offset from UTC to which all rows are moved: that of the last. There is none where each row
   * is at the same local time, since those count days, however long a day was.
   */
  final Optional<ZoneOffset> offset;

  private final List<Timestamp> given;
  private final List<double[]> readings = new ArrayList<>();

  /** Takes a stamp for each row, or null where the row has none. */
  DateColumn(@Nullable Timestamp[] stamps) {
    given = Arrays.stream(stamps).filter(Objects::nonNull).toList();
    boolean daily =
        given.stream().allMatch(stamp -> stamp.seconds() == given.get(0).seconds())
            && given.stream().anyMatch(stamp -> !stamp.parts().equals(given.get(0).parts()));
    offset = daily ? Optional.empty() : given.get(given.size() - 1).offset();
    for (String order : ORDERS) {
      readings.add(
          Arrays.stream(stamps)
              .mapToDouble(stamp -> stamp == null ? Double.NaN : stamp.read(order, offset))
              .toArray());
    }
  }

  boolean hasDate() {
    return given.stream().anyMatch(stamp -> !stamp.parts().isEmpty());
  }

  double[] seconds(String order) {
    return readings.get(ORDERS.indexOf(order));
  }

  /** Whether another order would read any row differently. */
  boolean dependsOnOrder() {
    return readings.stream().anyMatch(seconds -> !Arrays.equals(seconds, readings.get(0)));
  }

  /** The orders that remain possible, leaving out any that reads as an earlier one does. */
  List<String> orders() {
    long lowest = readings.stream().mapToLong(DateColumn::cost).min().orElseThrow();
    Set<DoubleBuffer> seen = new HashSet<>();
    return ORDERS.stream()
        .filter(
            order -> cost(seconds(order)) == lowest && seen.add(DoubleBuffer.wrap(seconds(order))))
        .toList();
  }

  /**
   * Dates must exist. Among orders that pass, even steps win: 01/02, 01/03, ... to 01/12 is even
   * either way, but a second year of it is not. Steps may differ as the lengths of months do.
   */
  private static long cost(double[] seconds) {
    long cost = Arrays.stream(seconds).filter(Double::isNaN).count() * seconds.length;
    double previous = Double.NaN;
    for (int row = 1; row < seconds.length; row++) {
      double step = seconds[row] - seconds[row - 1];
      if (step != 0) {
        cost += Math.abs(step - previous) > 0.15 * Math.abs(step) ? 1 : 0;
        previous = step;
      }
    }
    return cost;
  }
}
