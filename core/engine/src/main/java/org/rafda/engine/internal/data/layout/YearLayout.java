package org.rafda.engine.internal.data.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.words.Words;

/** A year and its twelve months on each line, as climate indices are published. */
final class YearLayout {
  private static final int MONTHS = 12;

  private YearLayout() {}

  /** Whether the months are named, or twelve columns, and perhaps a total, follow a year. */
  static boolean suits(DataTable table) {
    int after = year(table).map(year -> table.columns().size() - year.number()).orElse(0);
    return named(table).size() == MONTHS || after == MONTHS || after == MONTHS + 1;
  }

  /** The columns before the year, such as a station, and then year, month and value. */
  static DataTable unfolded(DataTable table, Notes notes) {
    Optional<Column> found = year(table);
    if (found.isEmpty() || table.columns().size() - found.get().number() < MONTHS) {
      throw notes.error(
          "--layout years needs a column of years and then twelve months, but the columns are "
              + Words.names(table.names())
              + ".");
    }
    int keys = found.get().number();
    List<Column> months =
        named(table).size() == MONTHS ? named(table) : table.columns().subList(keys, keys + MONTHS);
    List<Column> others =
        table.columns().stream().skip(keys).filter(column -> !months.contains(column)).toList();
    if (!others.isEmpty()) {
      notes.warn("only the months are read, and not " + Column.labels(others) + ".");
    }

    for (Column month : months) {
      month.requireSound();
      if (month.kind() != Column.Kind.NUMBER) {
        throw notes.error(
            table.place(0, month),
            "--layout years takes this for a month, but it holds no numbers.");
      }
    }
    int rows = MONTHS * table.rows();
    DataTable repeated =
        table
            .withColumns(table.columns().subList(0, keys))
            .select(IntStream.range(0, rows).map(row -> row / MONTHS).toArray());
    List<Column> columns = new ArrayList<>(repeated.columns());
    columns.set(keys - 1, columns.get(keys - 1).movedTo(keys, "year"));
    double[] numbers = new double[rows];
    double[] values = new double[rows];
    Arrays.setAll(numbers, row -> row % MONTHS + 1);
    Arrays.setAll(values, row -> months.get(row % MONTHS).values()[row / MONTHS]);
    columns.add(Column.of(keys + 1, "month", Column.Kind.NUMBER, numbers));
    columns.add(Column.of(keys + 2, "value", Column.Kind.NUMBER, values));
    notes.decide(
        ReadOption.LAYOUT,
        "years: the months are " + months.get(0).label() + " to " + months.get(MONTHS - 1).label());
    return repeated.withColumns(columns);
  }

  /**
   * The first column, of the first few, that is named as a year or goes through years one by one.
   */
  private static Optional<Column> year(DataTable table) {
    return table.columns().stream()
        .limit(4)
        .filter(
            column ->
                column.isWhole(0, 9999)
                    && (column.heading().matches("(?i)year|yr|yyyy")
                        || (column.isWhole(1000, 2500) && rises(column.values()))))
        .findFirst();
  }

  private static boolean rises(double[] years) {
    long steps =
        IntStream.range(1, years.length).filter(row -> years[row] == years[row - 1] + 1).count();
    return 2 * steps >= years.length - 1;
  }

  private static List<Column> named(DataTable table) {
    Map<Integer, Column> months = new TreeMap<>();
    table
        .columns()
        .forEach(column -> months.putIfAbsent(Column.monthNamed(column.heading()), column));
    months.remove(0);
    return List.copyOf(months.values());
  }
}
