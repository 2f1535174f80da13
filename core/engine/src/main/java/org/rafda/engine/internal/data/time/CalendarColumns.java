package org.rafda.engine.internal.data.time;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.time.CalendarClock.Shown;

/** Columns that spell out a date between them: year, month, day and so on, or a date and a time. */
public final class CalendarColumns {
  private static final double DAY = CalendarClock.DAY;
  private static final List<Part> IN_ORDER =
      List.of(Part.YEAR, Part.MONTH, Part.DAY, Part.HOUR, Part.MINUTE, Part.SECOND);

  /** What may have a column to itself, from the coarsest to the finest. */
  enum Part {
    DATE(0, 0, ""),
    YEAR(0, 9999, "year|yr|yyyy|yy|jahr"),
    QUARTER(1, 4, "quarter|qtr"),
    MONTH(1, 12, "month|mon|mo|mm|mth|monat"),
    WEEK(1, 53, "week|wk"),
    DAY_OF_YEAR(1, 366, "doy|yday|dayofyear|day"),
    DAY(1, 31, "day|dd|dy|da|tag"),
    WEEKDAY(0, 7, "weekday|dow|wday|dayofweek"),
    HOUR(0, 24, "hour|hr|hh"),
    MINUTE(0, 59, "minute|min|mn|mi|mm"),
    SECOND(0, 60, "second|sec|ss"),
    TIME_OF_DAY(0, 0, "");

    private final int lowest;
    private final int highest;
    private final Pattern headings;

    Part(int lowest, int highest, String headings) {
      this.lowest = lowest;
      this.highest = highest;
      this.headings = Pattern.compile(headings);
    }

    /** Whether a column is this part, by its kind or else by its heading and values. */
    boolean names(Column column) {
      return switch (this) {
        case DATE -> column.kind() == Column.Kind.DATE;
        case TIME_OF_DAY -> column.kind() == Column.Kind.TIME_OF_DAY;
        default -> headings.matcher(Headings.firstWord(column)).matches() && fits(column);
      };
    }

    boolean fits(Column column) {
      return column.isWhole(lowest, highest);
    }
  }

  private final Map<Part, Column> parts = new EnumMap<>(Part.class);

  private CalendarColumns() {}

  /** Those of the columns whose kinds or headings tell their part. */
  public static CalendarColumns named(List<Column> columns) {
    CalendarColumns found = new CalendarColumns();
    for (Part part : Part.values()) {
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
    int most = Math.min(columns.size(), IN_ORDER.size());
    for (int i = 0; i < most && IN_ORDER.get(i).fits(columns.get(i)); i++) {
      found.parts.put(IN_ORDER.get(i), columns.get(i));
    }
    if (found.parts.size() == 1 && most > 1 && Part.DAY_OF_YEAR.fits(columns.get(1))) {
      found.parts.put(Part.DAY_OF_YEAR, columns.get(1));
    }
    return found;
  }

  /** "Day" and "min" are parts of a date only beside the part above them. */
  private boolean admits(Part part) {
    return switch (part) {
      case DAY_OF_YEAR -> has(Part.YEAR) && !has(Part.MONTH);
      case DAY -> has(Part.MONTH) || has(Part.DATE);
      case MINUTE -> has(Part.HOUR);
      case SECOND -> has(Part.MINUTE);
      default -> true;
    };
  }

  /** Whether the columns make a time. A year alone is left to be read as a number. */
  public boolean tellTime() {
    return hasStamps() || has(Part.MONTH) || has(Part.HOUR) || (hasYear() && parts.size() > 1);
  }

  /** Whether a column is written as dates or times, and so can be nothing else. */
  boolean hasStamps() {
    return has(Part.DATE) || has(Part.TIME_OF_DAY);
  }

  boolean hasYear() {
    return has(Part.DATE) || has(Part.YEAR);
  }

  /** The columns, in the file's order. */
  public List<Column> columns() {
    return parts.values().stream().sorted(Comparator.comparingInt(Column::number)).toList();
  }

  /** The columns, in the order by which times are sorted. */
  public List<Column> coarsestFirst() {
    return List.copyOf(parts.values());
  }

  CalendarClock clock() {
    Shown yearless = has(Part.MONTH) ? Shown.DAY_OF_ANY_YEAR : Shown.TIME_ALONE;
    return new CalendarClock(columns(), seconds(), hasYear() ? Shown.DATE : yearless);
  }

  /** Seconds since 1970 for each row; NaN where a part is missing or there is no such date. */
  double[] seconds() {
    double[] seconds = new double[columns().get(0).values().length];
    Column date = parts.get(Part.DATE);
    boolean midnights = date == null || CalendarClock.areMidnights(date.values());
    IntPredicate leapDay = row -> part(Part.MONTH, row, 0) == 2 && part(Part.DAY, row, 0) == 29;
    int year = IntStream.range(0, seconds.length).anyMatch(leapDay) ? 2000 : 2001;
    int days = 0;
    for (int row = 0; row < seconds.length; row++) {
      // With no year or no date, a fall in the month or the hour starts the next.
      int before = Math.max(0, row - 1);
      year += part(Part.MONTH, row, 1) < part(Part.MONTH, before, 1) ? 1 : 0;
      days += timeOfDay(before) <= DAY && timeOfDay(row) < timeOfDay(before) - DAY / 2 ? 1 : 0;
      double day = has(Part.YEAR) || has(Part.MONTH) ? epochDay(row, year) : days;
      seconds[row] = part(Part.DATE, row, DAY * day) + (midnights ? timeOfDay(row) : 0);
    }
    return seconds;
  }

  private double epochDay(int row, int assumedYear) {
    double year = part(Part.YEAR, row, assumedYear);
    double month = part(Part.MONTH, row, 3 * part(Part.QUARTER, row, 1) - 2);
    double day = part(Part.DAY, row, 1);
    if (Double.isNaN(year + month + day)) {
      return Double.NaN;
    }
    LocalDate first = LocalDate.of((int) year, (int) month, 1);
    if (has(Part.DAY_OF_YEAR)) {
      return (double) first.withDayOfYear(1).toEpochDay() + part(Part.DAY_OF_YEAR, row, 1) - 1;
    }
    if (has(Part.WEEK) && !has(Part.DAY)) {
      LocalDate monday = first.withDayOfYear(4).with(DayOfWeek.MONDAY); // That of ISO week 1.
      return (double) monday.toEpochDay() + 7 * (part(Part.WEEK, row, 1) - 1);
    }
    return day <= first.lengthOfMonth() ? (double) first.toEpochDay() + day - 1 : Double.NaN;
  }

  private double timeOfDay(int row) {
    double minutes = 60 * part(Part.HOUR, row, 0) + part(Part.MINUTE, row, 0);
    return part(Part.TIME_OF_DAY, row, 60 * minutes + part(Part.SECOND, row, 0));
  }

  private boolean has(Part part) {
    return parts.containsKey(part);
  }

  private double part(Part part, int row, double otherwise) {
    Column column = parts.get(part);
    return column == null ? otherwise : column.values()[row];
  }
}
