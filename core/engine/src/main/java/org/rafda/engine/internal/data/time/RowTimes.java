package org.rafda.engine.internal.data.time;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.Label;
import org.rafda.engine.internal.words.Words;

/**
 * The time of each row of a table.
 *
 * @param columns those that it comes from
 * @param unit that of the times, such as "day"; empty if the file does not tell it
 * @param start the time at which 1970 began; NaN unless the times are dates
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record RowTimes(List<Column> columns, double[] times, String unit, double start, Face face) {
  /** Writes times as the file would. */
  @FunctionalInterface
  public interface Face {
    /** The time that is {@code elapsed} units after that of a row. */
    Label after(int row, double elapsed);

    /** The same dates counted in months, years or working days, if the unit is one of those. */
    default Optional<RowTimes> inCalendar(String unit) {
      return Optional.empty();
    }
  }

  private static final Map<String, Double> SECONDS =
      Map.of("second", 1.0, "minute", 60.0, "hour", 3600.0, "day", 86_400.0);

  private static final Map<String, Double> DAYS =
      Map.of("working day", 7 / 5.0, "month", 365.2425 / 12, "year", 365.2425);

  /** A clock whose times are plain numbers. */
  static RowTimes ofNumbers(List<Column> columns, double[] times, String unit) {
    return new RowTimes(
        columns,
        times,
        unit,
        unit.equals("year") ? 1970 : Double.NaN,
        (row, elapsed) -> Label.of(sum(times[row], elapsed)));
  }

  /** The fixed unit that a file gives for a column of times, or an empty text. */
  static String unitOf(Column column) {
    String units = column.origin().attribute("units").toLowerCase(Locale.ROOT) + " ";
    return SECONDS.keySet().stream()
        .filter(unit -> units.matches(unit + "s? .*"))
        .findAny()
        .orElse("");
  }

  /** Adds as decimals, so that -0.3 and three steps of 0.1 make 0. */
  private static double sum(double time, double elapsed) {
    return BigDecimal.valueOf(time).add(new BigDecimal(elapsed, new MathContext(14))).doubleValue();
  }

  /** A clock that shows this one's numbers, with each of its units worth {@code scale}. */
  RowTimes scaled(double scale) {
    return scale == 1
        ? this
        : ofNumbers(columns, Arrays.stream(times).map(time -> time * scale).toArray(), unit);
  }

  /** How many of another unit make one of this clock's; 1 unless both are fixed lengths of time. */
  double worthIn(String other) {
    return SECONDS.containsKey(unit) && SECONDS.containsKey(other)
        ? SECONDS.getOrDefault(unit, 1.0) / SECONDS.getOrDefault(other, 1.0)
        : 1;
  }

  /** The same clock, counted in another fixed unit. */
  RowTimes in(String other) {
    double worth = worthIn(other);
    return new RowTimes(
        columns,
        Arrays.stream(times).map(time -> time * worth).toArray(),
        other,
        start * worth,
        (row, elapsed) -> face.after(row, elapsed / worth));
  }

  /** The time that is {@code elapsed} units after that of a row, counted from 0. */
  public Label after(int row, double elapsed) {
    return face.after(row, elapsed);
  }

  /** Gives a series on this clock its dates, if it has any. */
  public Series dating(Series series) {
    double days = DAYS.getOrDefault(unit, worthIn("day"));
    return Double.isNaN(start)
        ? series
        : series.withDates(
            IntStream.range(0, series.rows())
                .mapToDouble(n -> (series.time(n) - start) * days)
                .toArray());
  }

  /** Whether the clock is only an index, which says nothing of the time between rows. */
  boolean countsRows() {
    Column column = columns.get(0);
    return unit.isEmpty() && !Headings.saysTime(column) && column.isWhole(0, Double.MAX_VALUE);
  }

  /** An amount of time in words, such as "3 months" or "0.1". */
  String describe(double amount) {
    return Words.number(amount) + (unit.isEmpty() ? "" : " " + unit + (amount == 1 ? "" : "s"));
  }
}
