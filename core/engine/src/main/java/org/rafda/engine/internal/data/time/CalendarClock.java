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
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.Label;

/** Counts dates in the unit in which they are evenly spaced: months are not all as long. */
final class CalendarClock implements RowTimes.Face {
  /** Which parts of a date the file gives. */
  enum Shown {
    DATE,
    DAY_OF_ANY_YEAR,
    TIME_ALONE
  }

  static final double DAY = 86_400;
  private static final double MONTH = 365.25 / 12 * DAY;
  private static final int FEWEST_WORKING_DAYS = 15;

  private final List<Column> columns;
  private final double[] seconds;
  private final Shown shown;
  private final Optional<ZoneOffset> offset;
  private final boolean midnights;
  private final boolean monthEnds;

  /** Takes each row's seconds since 1970, on the file's own clock. */
  CalendarClock(List<Column> columns, double[] seconds, Shown shown) {
    this.columns = columns;
    this.seconds = seconds;
    this.shown = shown;
    offset = columns.stream().flatMap(column -> column.offset().stream()).findFirst();
    midnights = areMidnights(seconds);
    monthEnds =
        Arrays.stream(seconds)
            .filter(s -> Math.abs(s) < 1e14)
            .allMatch(s -> moment(s + DAY).getDayOfMonth() == 1);
  }

  static boolean areMidnights(double[] seconds) {
    return Arrays.stream(seconds).noneMatch(s -> Math.abs(s % DAY) > 0);
  }

  /** The times in the unit that suits their steps. */
  RowTimes count(Trials trials, Consumer<String> warnings) {
    Steps steps = trials.steps(seconds);
    double step = steps.usual();
    double months = Math.rint(step / MONTH);
    // A fixed number of days, such as 28, only comes near whole months.
    boolean fixed = seconds.length > 12 && steps.share(step, step) > 0.8;
    if (months > 0 && Math.abs(step - months * MONTH) < 3 * DAY && !fixed && keepsItsDay(trials)) {
      return in(months % 12 == 0 ? Unit.YEAR : Unit.MONTH);
    }
    boolean daily = step == DAY && shown == Shown.DATE && seconds.length >= FEWEST_WORKING_DAYS;
    if (daily && Arrays.stream(seconds).noneMatch(s -> weekday(s) >= 5)) {
      return in(Unit.WORKING_DAY);
    }
    Unit unit =
        step >= DAY ? Unit.DAY : step >= 3600 ? Unit.HOUR : step >= 60 ? Unit.MINUTE : Unit.SECOND;
    boolean local = shown == Shown.DATE && offset.isEmpty() && step <= 3600;
    double[] steady = local ? ClockChanges.undone(seconds, trials, warnings) : seconds;
    double first = Arrays.stream(steady).filter(Double::isFinite).findFirst().orElse(0);
    double origin = shown == Shown.TIME_ALONE ? 0 : first;
    return counted(steady, unit, s -> (s - origin) / unit.seconds);
  }

  /** Whether nearly every date is within a week of the same day of its month as the one before. */
  private boolean keepsItsDay(Trials trials) {
    double[] intoMonth = Arrays.stream(seconds).map(s -> s - month(s) * MONTH).toArray();
    return trials.steps(intoMonth).share(-7 * DAY, 7 * DAY) >= 0.95;
  }

  /** The times in working days, months or years. */
  RowTimes in(Unit unit) {
    return unit == Unit.WORKING_DAY
        ? counted(seconds, unit, s -> 5 * Math.floor(sinceMonday(s) / 7) + weekday(s))
        : counted(seconds, unit, s -> month(s) / (unit == Unit.YEAR ? 12 : 1));
  }

  private RowTimes counted(double[] moments, Unit unit, DoubleUnaryOperator count) {
    double[] times = Arrays.stream(moments).map(count).toArray();
    return new RowTimes(columns, times, unit, count.applyAsDouble(0), this);
  }

  @Override
  public Label after(int row, double elapsed, Unit unit) {
    double time = seconds[row];
    return switch (unit) {
      case WORKING_DAY ->
          label(time + DAY * (elapsed + 2 * Math.floor((weekday(time) + elapsed) / 5)));
      case MONTH -> label(afterMonths(time, elapsed));
      case YEAR -> label(afterMonths(time, 12 * elapsed));
      default -> label(time + elapsed * unit.seconds);
    };
  }

  /** The end of a month leads to the end of another. A part of a month counts whole days. */
  private double afterMonths(double time, double months) {
    double whole = Math.floor(months + 1e-6);
    double shift = monthEnds ? DAY : 0;
    long later = moment(time + shift).plusMonths((long) whole).toEpochSecond(ZoneOffset.UTC);
    return (double) later - shift + Math.rint((months - whole) * MONTH / DAY) * DAY;
  }

  private Label label(double time) {
    if (!(Math.abs(time) < 1e14)) {
      return Label.of(time);
    }
    LocalDateTime moment = moment(time);
    String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
    long days = moment.toLocalDate().toEpochDay();
    String day = moment.toLocalDate() + (midnights && clock.equals("00:00:00") ? "" : "T" + clock);
    String text =
        switch (shown) {
          case DATE -> day;
          case DAY_OF_ANY_YEAR -> day.substring("yyyy-".length());
          case TIME_ALONE -> (days == 0 ? "" : days + " days ") + clock;
        };
    int ahead = offset.map(ZoneOffset::getTotalSeconds).orElse(0);
    return new Label(text + offset.map(ZoneOffset::getId).orElse(""), time - ahead);
  }

  /** Rounds to microseconds, which is what a double holds of the seconds since 1970. */
  static LocalDateTime moment(double seconds) {
    double whole = Math.floor(seconds);
    return LocalDateTime.ofEpochSecond((long) whole, 0, ZoneOffset.UTC)
        .plusNanos(1000 * Math.round(1e6 * (seconds - whole)));
  }

  /** The clock of whole numbers from 202401 to 20240131235959, if all are dates of one length. */
  static Optional<CalendarClock> ofDigits(Column column) {
    for (long scale = 1; scale <= 100_000_000; scale *= 100) {
      if (column.isWhole(1500_01.0 * scale, 2200_13.0 * scale)) {
        double padding = 1e8 / scale;
        double firstDay = scale == 1 ? 1_00_00_00 : 0;
        DoubleStream digits = Arrays.stream(column.values()).map(v -> v * padding + firstDay);
        try {
          double[] seconds = digits.map(v -> Double.isNaN(v) ? v : date((long) v)).toArray();
          return Optional.of(new CalendarClock(List.of(column), seconds, Shown.DATE));
        } catch (DateTimeException e) {
          return Optional.empty();
        }
      }
    }
    return Optional.empty();
  }

  /** Reads yyyyMMddHHmmss, in which a day may end at hour 24. */
  private static double date(long digits) {
    int date = (int) (digits / 1_00_00_00);
    int time = (int) (digits % 1_00_00_00);
    return DAY * (double) LocalDate.of(date / 10_000, date / 100 % 100, date % 100).toEpochDay()
        + (time == 24_00_00
            ? DAY
            : LocalTime.of(time / 10_000, time / 100 % 100, time % 100).toSecondOfDay());
  }

  private static double month(double seconds) {
    // Half a day on, so that midnight on the first in any time zone stays in its month.
    LocalDate date = LocalDate.ofEpochDay((long) Math.floor(seconds / DAY + 0.5));
    return Double.isNaN(seconds) ? seconds : 12.0 * date.getYear() + date.getMonthValue();
  }

  /** The first of January 1970 was a Thursday. */
  private static double sinceMonday(double seconds) {
    return Math.floor(seconds / DAY) + 3;
  }

  private static double weekday(double seconds) {
    return sinceMonday(seconds) - 7 * Math.floor(sinceMonday(seconds) / 7);
  }
}
