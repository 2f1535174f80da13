package org.rafda.engine.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.numerics.Vectors;

/** A year and its twelve months on each line, as climate indices are published. */
public final class YearLayout {
  private static final int MONTHS = 12;

  private YearLayout() {}

  /** Warns if the months are named, or twelve columns, and perhaps a total, follow a year. */
  public static void warnIfLikely(DataTable table) {
    int after = afterYear(table).size();
    if (named(table).size() == MONTHS || after == MONTHS || after == MONTHS + 1) {
      Reading reading = table.reading();
      reading.warn(
          "each line looks like a year of months, but is read as one time of %s variables. For one monthly series, give --layout years.",
          table.columns().size() - 1);
    }
  }

  /** The columns before the year, such as a station, and then year, month and value. */
  public static DataTable unfolded(DataTable table) {
    Reading reading = table.reading();
    List<Column> after = afterYear(table);
    if (after.size() < MONTHS) {
      throw reading.error(
          "--layout years needs a column of years and then twelve months, but the columns are %s.",
          Column.listed(table.columns()));
    }
    List<Column> months = named(table).size() == MONTHS ? named(table) : after.subList(0, MONTHS);
    List<Column> others = after.stream().filter(column -> !months.contains(column)).toList();
    if (!others.isEmpty()) {
      reading.warn("only the months are read, and not %s.", Column.labels(others));
    }
    for (Column month : months) {
      month.requireSound();
      if (!month.isNumeric()) {
        Reading cell = table.at(0, month);
        throw cell.error("--layout years takes this for a month, but it holds no numbers.");
      }
    }
    int keys = table.columns().size() - after.size();
    int[] lines = IntStream.range(0, MONTHS * table.rows()).map(row -> row / MONTHS).toArray();
    DataTable repeated = table.withColumns(table.columns().subList(0, keys)).select(lines);
    double[] values = Vectors.of(lines.length, n -> months.get(n % MONTHS).values()[lines[n]]);
    List<Column> columns = new ArrayList<>(repeated.columns());
    columns.set(keys - 1, columns.get(keys - 1).movedTo(keys, "year"));
    columns.add(Column.of(keys + 1, "month", Vectors.of(lines.length, n -> n % MONTHS + 1)));
    columns.add(Column.of(keys + 2, "value", values));
    String span = months.get(0).label() + " to " + months.get(MONTHS - 1).label();
    reading.decide(ReadOption.LAYOUT, "years: the months are " + span);
    return repeated.withColumns(columns);
  }

  /** The columns after the first, of the first few, that holds years; or none. */
  private static List<Column> afterYear(DataTable table) {
    List<Column> columns = table.columns();
    Optional<Column> year = columns.stream().limit(4).filter(YearLayout::holdsYears).findFirst();
    return columns.subList(year.map(Column::number).orElse(columns.size()), columns.size());
  }

  /** Whether a column is named as a year, or mostly goes through years one by one. */
  private static boolean holdsYears(Column column) {
    double[] years = column.values();
    IntStream steps = IntStream.range(1, years.length).filter(n -> years[n] == years[n - 1] + 1);
    return column.heading().matches("(?i)year|yr|yyyy")
        ? column.isWhole(0, 9999)
        : column.isWhole(1000, 2500) && 2 * steps.count() >= years.length - 1;
  }

  private static List<Column> named(DataTable table) {
    Map<Integer, Column> months = new TreeMap<>();
    table.columns().forEach(c -> months.putIfAbsent(Column.monthNamed(c.heading()), c));
    months.remove(0);
    return List.copyOf(months.values());
  }
}
