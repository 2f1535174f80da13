package org.rafda.engine.internal.data.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.Label;

/** Counts dates in the unit in which they are evenly spaced: months are not all as long. */
final class CalendarClock {
  /** Which parts of a date the file gives. */
  enum Shown {
    DATE,
    DAY_OF_ANY_YEAR,
    TIME_ALONE
  }

  private static final double DAY = 86_400;
  private static final double MONTH = 365.25 / 12 * DAY;
  private static final int FEWEST_WORKING_DAYS = 15;

  private final List<Column> columns;
  private final double[] seconds;
  private final Shown shown;
  private final Optional<ZoneOffset> offset;
  private final boolean midnights;

  /** Takes each row's seconds since 1970, on the file's own clock. */
  CalendarClock(List<Column> columns, double[] seconds, Shown shown) {
    this.columns = columns;
    this.seconds = seconds;
    this.shown = shown;
    offset = columns.stream().flatMap(column -> column.offset().stream()).findFirst();
    midnights = Arrays.stream(seconds).noneMatch(s -> Math.abs(s % DAY) > 0);
  }

  RowTimes count(Trials trials, Consumer<String> warnings) {
    Steps steps = new Steps(seconds, trials);
    double step = steps.usual();
    long months = Math.round(step / MONTH);
    // A fixed number of days, such as 28, only comes near whole months.
    boolean fixed = seconds.length > 12 && steps.share(step, step) > 0.8;
    if (months > 0
        && Math.abs(step - (double) months * MONTH) < 3 * DAY
        && !fixed
        && keepsItsDay(trials)) {
      return inMonths(months % 12 == 0 ? 12 : 1);
    }
    if (step == DAY
        && shown == Shown.DATE
        && seconds.length >= FEWEST_WORKING_DAYS
        && Arrays.stream(seconds).noneMatch(s -> weekday(s) >= 5)) {
      return inWorkingDays();
    }
    double unit = step >= DAY ? DAY : step >= 3600 ? 3600 : step >= 60 ? 60 : 1;
    String name = unit == DAY ? "day" : unit == 3600 ? "hour" : unit == 60 ? "minute" : "second";
    double[] steady =
        shown == Shown.DATE && offset.isEmpty() && step <= 3600
            ? ClockChanges.undone(seconds, trials, warnings)
            : seconds;
    double origin =
        shown == Shown.TIME_ALONE
            ? 0
            : Arrays.stream(steady).filter(Double::isFinite).findFirst().orElse(0);
    return new RowTimes(
        columns,
        Arrays.stream(steady).map(s -> (s - origin) / unit).toArray(),
        name,
        -origin / unit,
        new RowTimes.Face() {
          @Override
          public Label after(int row, double elapsed) {
            return label(seconds[row] + elapsed * unit);
          }

          @Override
          public Optional<RowTimes> inCalendar(String other) {
            return switch (other) {
              case "month" -> Optional.of(inMonths(1));
              case "year" -> Optional.of(inMonths(12));
              case "working day" -> Optional.of(inWorkingDays());
              default -> Optional.empty();
            };
          }
        });
  }

  /** Whether nearly every date is within a week of the same day of its month as the one before. */
  private boolean keepsItsDay(Trials trials) {
    double[] intoMonth = Arrays.stream(seconds).map(s -> s - month(s) * MONTH).toArray();
    return new Steps(intoMonth, trials).share(-7 * DAY, 7 * DAY) >= 0.95;
  }

  private RowTimes inMonths(int unit) {
    boolean ends =
        Arrays.stream(seconds)
            .filter(Double::isFinite)
            .allMatch(s -> moment(s + DAY).getDayOfMonth() == 1);
    return new RowTimes(
        columns,
        Arrays.stream(seconds).map(s -> month(s) / unit).toArray(),
        unit == 1 ? "month" : "year",
        month(0) / unit,
        (row, elapsed) -> {
          double whole = Math.floor(elapsed * unit + 1e-6);
          double shift = ends ? DAY : 0;
          LocalDateTime later = moment(seconds[row] + shift).plusMonths((long) whole);
          return label(
              (double) later.toEpochSecond(ZoneOffset.UTC)
                  - shift
                  + Math.rint((elapsed * unit - whole) * MONTH / DAY) * DAY);
        });
  }

  private RowTimes inWorkingDays() {
    return new RowTimes(
        columns,
        Arrays.stream(seconds).map(s -> 5 * Math.floor(sinceMonday(s) / 7) + weekday(s)).toArray(),
        "working day",
        sinceMonday(0),
        (row, elapsed) ->
            label(
                seconds[row]
                    + DAY * (elapsed + 2 * Math.floor((weekday(seconds[row]) + elapsed) / 5))));
  }

  private Label label(double time) {
    if (!(Math.abs(time) < 1e14)) {
      return Label.of(time);
    }
    LocalDateTime moment = moment(time);
    String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
    String text;
    if (shown == Shown.TIME_ALONE) {
      long days = moment.toLocalDate().toEpochDay();
      text = (days == 0 ? "" : days + " days ") + clock;
    } else {
      String date =
          moment.toLocalDate().toString().substring(shown == Shown.DATE ? 0 : "yyyy-".length());
      text =
          midnights && moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? date : date + "T" + clock;
    }
    return new Label(
        text + offset.map(ZoneOffset::getId).orElse(""),
        time - offset.map(ZoneOffset::getTotalSeconds).orElse(0));
  }

  /** Rounds to microseconds, which is what a double holds of the seconds since 1970. */
  static LocalDateTime moment(double seconds) {
    double whole = Math.floor(seconds);
    return LocalDateTime.ofEpochSecond((long) whole, 0, ZoneOffset.UTC)
        .plusNanos(1000 * Math.round(1e6 * (seconds - whole)));
  }

  /**
   * Reads whole numbers from 202401 to 20240131235959 as seconds since 1970, if all are dates with
   * the same number of digits.
   */
  static Optional<double[]> compactDates(Column column) {
    for (long scale = 1; scale <= 100_000_000; scale *= 100) {
      if (column.isWhole(1500_01.0 * scale, 2200_13.0 * scale)) {
        long padding = 100_000_000 / scale;
        long firstDay = scale == 1 ? 1_00_00_00 : 0;
        try {
          return Optional.of(
              Arrays.stream(column.values())
                  .map(v -> Double.isNaN(v) ? v : compactDate(Math.round(v) * padding + firstDay))
                  .toArray());
        } catch (DateTimeException e) {
          return Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  /** Reads yyyyMMddHHmmss, in which a day may end at hour 24. */
  private static double compactDate(long digits) {
    int date = (int) (digits / 1_00_00_00);
    int time = (int) (digits % 1_00_00_00);
    return DAY * (double) LocalDate.of(date / 10_000, date / 100 % 100, date % 100).toEpochDay()
        + (time == 24_00_00
            ? DAY
            : LocalTime.of(time / 10_000, time / 100 % 100, time % 100).toSecondOfDay());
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
