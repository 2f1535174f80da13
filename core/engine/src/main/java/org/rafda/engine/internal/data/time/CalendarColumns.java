package org.rafda.engine.internal.data.time;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rafda.engine.internal.data.table.Column;

/** Columns that spell out a date between them: year, month, day and so on, or a date and a time. */
final class CalendarColumns {
  private static final List<CalendarPart> IN_ORDER =
      List.of(
          CalendarPart.YEAR,
          CalendarPart.MONTH,
          CalendarPart.DAY,
          CalendarPart.HOUR,
          CalendarPart.MINUTE,
          CalendarPart.SECOND);
  private static final double DAY = 86_400;

  private final Map<CalendarPart, Column> parts = new EnumMap<>(CalendarPart.class);
  private @Nullable Column date;
  private @Nullable Column timeOfDay;

  private CalendarColumns() {}

  /** Those of the columns whose kinds or headings tell their part. */
  static CalendarColumns named(List<Column> columns) {
    CalendarColumns found = new CalendarColumns();
    for (Column column : columns) {
      if (column.kind() == Column.Kind.DATE && found.date == null) {
        found.date = column;
      } else if (column.kind() == Column.Kind.TIME_OF_DAY && found.timeOfDay == null) {
        found.timeOfDay = column;
      }
    }
    for (CalendarPart part : CalendarPart.values()) {
      for (Column column : columns) {
        if (found.admits(part) && !found.parts.containsValue(column) && part.names(column)) {
          found.parts.putIfAbsent(part, column);
        }
      }
    }
    return found;
  }

  /** The columns as year, month, day and so on, for as long as their values fit. */
  static CalendarColumns inOrder(List<Column> columns) {
    CalendarColumns found = new CalendarColumns();
    for (int i = 0; i < Math.min(columns.size(), IN_ORDER.size()); i++) {
      if (!IN_ORDER.get(i).fits(columns.get(i))) {
        if (i == 1 && CalendarPart.DAY_OF_YEAR.fits(columns.get(i))) {
          found.parts.put(CalendarPart.DAY_OF_YEAR, columns.get(i));
        }
        break;
      }
      found.parts.put(IN_ORDER.get(i), columns.get(i));
    }
    return found;
  }

  /** "Day" and "min" are parts of a date only beside the part above them. */
  private boolean admits(CalendarPart part) {
    return switch (part) {
      case DAY_OF_YEAR -> has(CalendarPart.YEAR) && !has(CalendarPart.MONTH);
      case DAY -> has(CalendarPart.MONTH) || date != null;
      case MINUTE -> has(CalendarPart.HOUR);
      case SECOND -> has(CalendarPart.MINUTE);
      default -> true;
    };
  }

  /** Whether the columns make a time. A year alone is left to be read as a number. */
  boolean tellTime() {
    return hasStamps()
        || has(CalendarPart.MONTH)
        || has(CalendarPart.HOUR)
        || (has(CalendarPart.YEAR) && parts.size() > 1);
  }

  /** Whether a column is written as dates or times, and so can be nothing else. */
  boolean hasStamps() {
    return date != null || timeOfDay != null;
  }

  boolean hasYear() {
    return date != null || has(CalendarPart.YEAR);
  }

  List<Column> columns() {
    return coarsestFirst().stream().sorted(Comparator.comparingInt(Column::number)).toList();
  }

  List<Column> coarsestFirst() {
    return Stream.of(Stream.ofNullable(date), parts.values().stream(), Stream.ofNullable(timeOfDay))
        .flatMap(some -> some)
        .toList();
  }

  /** The clock that the columns make. */
  CalendarClock clock(int rows) {
    CalendarClock.Shown shown =
        hasYear()
            ? CalendarClock.Shown.DATE
            : has(CalendarPart.MONTH)
                ? CalendarClock.Shown.DAY_OF_ANY_YEAR
                : CalendarClock.Shown.TIME_ALONE;
    return new CalendarClock(columns(), seconds(rows), shown);
  }

  /** Seconds since 1970 for each row; NaN where a part is missing or there is no such date. */
  double[] seconds(int rows) {
    boolean dated = hasYear() || has(CalendarPart.MONTH);
    boolean midnights =
        date == null || Arrays.stream(date.values()).noneMatch(s -> Math.abs(s % DAY) > 0);
    double[] seconds = new double[rows];
    int year = hasLeapDay(rows) ? 2000 : 2001;
    int days = 0;
    for (int row = 0; row < rows; row++) {
      // With no year or no date, a fall in the month or the hour starts the next.
      year +=
          row > 0 && part(CalendarPart.MONTH, row, 1) < part(CalendarPart.MONTH, row - 1, 1)
              ? 1
              : 0;
      days +=
          row > 0 && timeOfDay(row - 1) <= DAY && timeOfDay(row) < timeOfDay(row - 1) - DAY / 2
              ? 1
              : 0;
      double start = date != null ? date.values()[row] : DAY * (dated ? epochDay(row, year) : days);
      seconds[row] = start + (midnights ? timeOfDay(row) : 0);
    }
    return seconds;
  }

  private double epochDay(int row, int assumedYear) {
    double year = part(CalendarPart.YEAR, row, assumedYear);
    double month = part(CalendarPart.MONTH, row, 3 * part(CalendarPart.QUARTER, row, 1) - 2);
    double day = part(CalendarPart.DAY, row, 1);
    if (Double.isNaN(year + month + day)) {
      return Double.NaN;
    }
    if (has(CalendarPart.DAY_OF_YEAR)) {
      return (double) LocalDate.of((int) year, 1, 1).toEpochDay()
          + part(CalendarPart.DAY_OF_YEAR, row, 1)
          - 1;
    }
    if (has(CalendarPart.WEEK) && !has(CalendarPart.DAY)) {
      LocalDate fourth = LocalDate.of((int) year, 1, 4); // Always in ISO week 1.
      return (double) (fourth.toEpochDay() + 1 - fourth.getDayOfWeek().getValue())
          + 7 * (part(CalendarPart.WEEK, row, 1) - 1);
    }
    YearMonth yearMonth = YearMonth.of((int) year, (int) month);
    return yearMonth.isValidDay((int) day)
        ? (double) yearMonth.atDay((int) day).toEpochDay()
        : Double.NaN;
  }

  private double timeOfDay(int row) {
    return timeOfDay != null
        ? timeOfDay.values()[row]
        : 3600 * part(CalendarPart.HOUR, row, 0)
            + 60 * part(CalendarPart.MINUTE, row, 0)
            + part(CalendarPart.SECOND, row, 0);
  }

  private boolean hasLeapDay(int rows) {
    return IntStream.range(0, rows)
        .anyMatch(
            row -> part(CalendarPart.MONTH, row, 0) == 2 && part(CalendarPart.DAY, row, 0) == 29);
  }

  private boolean has(CalendarPart part) {
    return parts.containsKey(part);
  }

  private double part(CalendarPart part, int row, double otherwise) {
    Column column = parts.get(part);
    return column == null ? otherwise : column.values()[row];
  }
}
