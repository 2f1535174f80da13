package org.rafda.engine.internal.data.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rafda.engine.internal.data.table.Column;

/** Counts dates in the unit in which they are evenly spaced: months are not all as long. */
final class CalendarClock {
  private static final double DAY = 86_400;
  private static final double MONTH = 365.25 / 12 * DAY;
  private static final int FEWEST_WORKING_DAYS = 15;

  private CalendarClock() {}

  /** A clock from seconds since 1970. */
  static Clock of(List<Column> columns, double[] seconds, Trials trials) {
    double step = new Steps(seconds, trials).usual();
    long months = Math.round(step / MONTH);
    if (months > 0
        && Math.abs(step - (double) months * MONTH) < 3 * DAY
        && !isFixed(seconds, step, trials)) {
      double unit = months % 12 == 0 ? 12 : 1;
      return new Clock(
          columns,
          Arrays.stream(seconds).map(s -> month(s) / unit).toArray(),
          unit == 1 ? "month" : "year");
    }
    if (step == DAY
        && seconds.length >= FEWEST_WORKING_DAYS
        && Arrays.stream(seconds).noneMatch(s -> weekday(s) >= 5)) {
      return new Clock(
          columns,
          Arrays.stream(seconds)
              .map(s -> 5 * Math.floor(sinceMonday(s) / 7) + weekday(s))
              .toArray(),
          "working day");
    }
    double unit = step >= DAY ? DAY : step >= 3600 ? 3600 : step >= 60 ? 60 : 1;
    String name = unit == DAY ? "day" : unit == 3600 ? "hour" : unit == 60 ? "minute" : "second";
    double origin = Arrays.stream(seconds).filter(Double::isFinite).findFirst().orElse(0);
    return new Clock(columns, Arrays.stream(seconds).map(s -> (s - origin) / unit).toArray(), name);
  }

  /** Reads whole numbers such as 20240131 or 202401 as seconds since 1970, if all are dates. */
  static Optional<double[]> compactDates(Column column) {
    boolean days = column.isWhole(1500_01_01, 2200_12_31);
    if (!days && !column.isWhole(1500_01, 2200_12)) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          Arrays.stream(column.values())
              .map(v -> Double.isNaN(v) ? v : compactDate(days ? (int) v : 100 * (int) v + 1))
              .toArray());
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static double compactDate(int date) {
    return DAY * (double) LocalDate.of(date / 10_000, date / 100 % 100, date % 100).toEpochDay();
  }

  /** Whether the step is a fixed number of days, such as 28, that only comes near whole months. */
  private static boolean isFixed(double[] seconds, double step, Trials trials) {
    return seconds.length > 12 && new Steps(seconds, trials).share(step, step) > 0.8;
  }

  private static double month(double seconds) {
    if (Double.isNaN(seconds)) {
      return seconds;
    }
    // Half a day on, so that midnight on the first in any time zone stays in its month.
    LocalDate date = LocalDate.ofEpochDay((long) Math.floor(seconds / DAY + 0.5));
    return 12.0 * date.getYear() + date.getMonthValue();
  }

  /** The first of January 1970 was a Thursday. */
  private static double sinceMonday(double seconds) {
    return Math.floor(seconds / DAY) + 3;
  }

  private static double weekday(double seconds) {
    return sinceMonday(seconds) - 7 * Math.floor(sinceMonday(seconds) / 7);
  }
}
