package org.rafda.engine.internal.data.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.data.time.RowKeys;
import org.rafda.engine.internal.words.Words;

/**
 * A line for each time and variable, with the variable's name in one column and its value in
 * another.
 */
final class LongLayout {
  private static final Set<String> NAMING =
      Words.setOf("variable name parameter key metric measure channel sensor element");

  private final DataTable table;
  private final Notes notes;
  private final RowKeys keys;
  private final List<Column> others;

  LongLayout(DataTable table, ReadOptions options, Notes notes) {
    this.table = table;
    this.notes = notes;
    keys = RowKeys.of(table, options, notes);
    others =
        table.columns().stream()
            .filter(column -> !keys.columns().contains(column) && !column.isEmpty())
            .toList();
  }

  /**
   * The trial and time columns, and then a column for each name, in the order of their first lines.
   */
  DataTable widened() {
    Column value = value();
    value.requireSound();
    List<Column> naming = naming(value);
    Map<String, List<Integer>> lines = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      if (!table.isBlank(row)) {
        lines.computeIfAbsent(name(naming, row), unused -> new ArrayList<>()).add(row);
      }
    }
    int[] places = keys.places(lines.values());
    int[] firsts = new int[Arrays.stream(places).max().orElse(0) + 1];
    Limits.checkTable(firsts.length, lines.size(), notes);
    for (int row = places.length - 1; row >= 0; row--) {
      if (places[row] >= 0) {
        firsts[places[row]] = row;
      }
    }

    DataTable keyed = table.withColumns(keys.columns()).select(firsts);
    List<Column> columns = new ArrayList<>();
    keyed
        .columns()
        .forEach(column -> columns.add(column.movedTo(columns.size() + 1, column.heading())));
    lines.forEach(
        (name, rows) ->
            columns.add(
                Column.of(
                    columns.size() + 1,
                    name,
                    Column.Kind.NUMBER,
                    gather(name, value, rows, places, firsts.length))));

    List<Column> unused =
        others.stream()
            .filter(column -> !column.equals(value) && !naming.contains(column))
            .toList();
    if (!unused.isEmpty()) {
      notes.warn(
          "the values are those of %s, which leaves out %s."
              .formatted(value.label(), Column.labels(unused)));
    }
    notes.decide(
        ReadOption.LAYOUT,
        "long: names from " + Column.labels(naming) + ", and values from " + value.label());
    return keyed.withColumns(columns);
  }

  /**
   * The column headed "value", or else the last that has fractions, or else the last of numbers.
   */
  private Column value() {
    return others.stream()
        .filter(column -> column.kind() == Column.Kind.NUMBER)
        .max(
            Comparator.comparing((Column column) -> column.heading().matches("(?i).*value.*"))
                .thenComparing(column -> !column.isWhole(-Double.MAX_VALUE, Double.MAX_VALUE))
                .thenComparing(Column::number))
        .orElseThrow(this::unsuited);
  }

  /** As few columns of labels as give each line a place of its own, the likeliest first. */
  private List<Column> naming(Column value) {
    List<Column> labels =
        others.stream()
            .filter(column -> !column.equals(value) && column.couldLabel())
            .sorted(
                Comparator.comparing(
                        (Column column) ->
                            !NAMING.contains(column.heading().toLowerCase(Locale.ROOT)))
                    .thenComparing(column -> column.kind() != Column.Kind.TEXT))
            .toList();
    List<Column> told = new ArrayList<>(keys.columns());
    List<Column> naming = new ArrayList<>();
    long distinct = distinct(told);
    for (Column label : labels) {
      told.add(label);
      long finer = distinct(told);
      if (finer > distinct && (keys.isTimed() || naming.isEmpty())) {
        naming.add(label);
      }
      distinct = finer;
    }
    return naming.isEmpty()
        ? List.of(labels.stream().findFirst().orElseThrow(this::unsuited))
        : naming;
  }

  private long distinct(List<Column> columns) {
    return IntStream.range(0, table.rows())
        .mapToObj(row -> columns.stream().map(column -> column.values()[row]).toList())
        .distinct()
        .count();
  }

  private String name(List<Column> naming, int row) {
    String name =
        naming.stream()
            .map(
                column ->
                    (column.kind() == Column.Kind.TEXT ? "" : column.name() + "_")
                        + column.cell(row).text())
            .collect(Collectors.joining("_"));
    if (Double.isNaN(naming.get(0).values()[row])) {
      throw notes.error(
          table.place(row, naming.get(0)),
          "the variable's name is missing. Fill it in, or remove the line.");
    }
    return name;
  }

  private double[] gather(String name, Column value, List<Integer> rows, int[] places, int length) {
    double[] values = new double[length];
    Arrays.fill(values, Double.NaN);
    for (int row : rows) {
      double given = value.values()[row];
      if (Math.abs(given - values[places[row]]) > 0) {
        throw notes.error(
            table.place(row, value),
            Words.quote(name)
                + " already has another value at this time. Remove one, or give --time or --trial for the columns that tell them apart.");
      }
      values[places[row]] = Double.isNaN(given) ? values[places[row]] : given;
    }
    return values;
  }

  private InvalidInputException unsuited() {
    return notes.error(
        "--layout long needs a column of names that repeat and a column of values, but the columns are "
            + Words.names(table.names())
            + ".");
  }
}
