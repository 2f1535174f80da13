package org.rafda.engine.internal.data.time;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.words.Words;

/**
 * The time of each row of a table.
 *
 * @param columns those that it comes from
 * @param start the time at which 1970 began; NaN unless the times are dates
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record RowTimes(List<Column> columns, double[] times, Unit unit, double start, Face face) {
  /** Writes times as the file would. */
  public interface Face {
    /** The time that is {@code elapsed} of a unit after that of a row. */
    Label after(int row, double elapsed, Unit unit);
  }

  /** A clock whose times are plain numbers. They add as decimals: -0.3 and 3 × 0.1 make 0. */
  static RowTimes ofNumbers(List<Column> columns, double[] times, Unit own) {
    Face face =
        (row, elapsed, unit) -> {
          BigDecimal step = new BigDecimal(elapsed / own.worthIn(unit), new MathContext(14));
          return Label.of(BigDecimal.valueOf(times[row]).add(step).doubleValue());
        };
    return new RowTimes(columns, times, own, own == Unit.YEAR ? 1970 : Double.NaN, face);
  }

  /** A clock that shows this one's numbers, with each of its units worth {@code scale}. */
  RowTimes scaled(double scale) {
    return scale == 1 ? this : ofNumbers(columns, timesBy(scale), unit);
  }

  /** The same clock in another unit, if both are fixed. A lone date can be counted in any. */
  RowTimes in(Unit other) {
    if (times.length == 1
        && face instanceof CalendarClock date
        && other.seconds > Unit.DAY.seconds) {
      return date.in(other);
    }
    double worth = unit.worthIn(other);
    return worth == 1 ? this : new RowTimes(columns, timesBy(worth), other, start * worth, face);
  }

  private double[] timesBy(double factor) {
    return Arrays.stream(times).map(time -> time * factor).toArray();
  }

  /** The time that is {@code elapsed} units after that of a row, counted from 0. */
  public Label after(int row, double elapsed) {
    return face.after(row, elapsed, unit);
  }

  /** Gives a series on this clock its dates, if it has any. */
  public Series dating(Series series) {
    double days = unit.seconds / Unit.DAY.seconds;
    DoubleStream dates =
        IntStream.range(0, series.rows()).mapToDouble(n -> (series.time(n) - start) * days);
    return Double.isNaN(start) ? series : series.withDates(dates.toArray());
  }

  /** Whether the clock is only an index, which says nothing of the time between rows. */
  boolean countsRows() {
    Column column = columns.get(0);
    return unit == Unit.NONE && !Headings.saysTime(column) && column.isWhole(0, Double.MAX_VALUE);
  }

  /** An amount of time in words, such as "3 months" or "0.1". */
  String describe(double amount) {
    String plural = amount == 1 ? "" : "s";
    return Words.number(amount) + (unit == Unit.NONE ? "" : " " + unit.word() + plural);
  }
}
