package org.rafda.engine.internal.data.time;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;

/** The rows of a table, grouped by the column that tells its trajectories apart, if any does. */
final class Trials {
  private static final int SHORTEST_UNNAMED = 10;

  private final Optional<Column> column;
  private final List<int[]> groups;

  private Trials(Optional<Column> column, List<int[]> groups) {
    this.column = column;
    this.groups = groups;
  }

  static Trials find(DataTable table, ReadOptions options, Notes notes) {
    Optional<String> given = options.get(ReadOption.TRIAL);
    if (given.isPresent() && !given.get().equals("none")) {
      return by(table.require(given.get(), ReadOption.TRIAL, notes), table, notes);
    }
    for (Column column : table.columns()) {
      if (given.isEmpty() && table.columns().size() > 1 && isTrial(column)) {
        return by(column, table, notes);
      }
    }
    int[] all = new int[table.rows()];
    for (int row = 0; row < all.length; row++) {
      all[row] = row;
    }
    return new Trials(Optional.empty(), List.of(all));
  }

  Optional<Column> column() {
    return column;
  }

  /** Each trial's rows, counted from 0, in the file's order. */
  List<int[]> groups() {
    return groups;
  }

  /** Whether a column has one value along each trajectory, and not the same in all of them. */
  static boolean labels(Column column, List<int[]> trajectories) {
    double[] values = column.values();
    boolean differs = false;
    for (int[] rows : trajectories) {
      for (int row : rows) {
        if (row != Timeline.GAP && values[row] != values[rows[0]]) {
          return false;
        }
      }
      differs |= values[rows[0]] != values[0];
    }
    return differs && 2 * trajectories.size() <= values.length;
  }

  private static Trials by(Column column, DataTable table, Notes notes) {
    column.requireSound();
    Map<Double, IntStream.Builder> rows = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      if (Double.isNaN(column.values()[row])) {
        throw notes.error(
            table.place(row, column), "the trial is missing. Fill it in, or give --trial none.");
      }
      rows.computeIfAbsent(column.values()[row], unused -> IntStream.builder()).add(row);
    }
    return new Trials(
        Optional.of(column), rows.values().stream().map(group -> group.build().toArray()).toList());
  }

  private static boolean isTrial(Column column) {
    double[] values = column.values();
    if (Headings.saysTrial(column)) {
      boolean label = column.kind() == Column.Kind.TEXT || column.isWhole(0, Double.MAX_VALUE);
      long distinct = label ? Arrays.stream(values).distinct().count() : values.length;
      return 2 * distinct <= values.length
          && (blocks(values) == distinct || takesTurns(values, (int) distinct));
    }
    // With no name to go by, only a first column that counts long blocks from 0 or 1 will do.
    double last = values[values.length - 1];
    return column.number() == 1
        && column.heading().isEmpty()
        && column.isWhole(values[0], last)
        && (values[0] == 0 || values[0] == 1)
        && last > values[0]
        && blocks(values) == last - values[0] + 1
        && blocks(values) * SHORTEST_UNNAMED <= values.length;
  }

  private static int blocks(double[] values) {
    int blocks = 1;
    for (int row = 1; row < values.length; row++) {
      blocks += values[row] == values[row - 1] ? 0 : 1;
    }
    return blocks;
  }

  private static boolean takesTurns(double[] values, int period) {
    return IntStream.range(period, values.length)
        .allMatch(row -> values[row] == values[row - period]);
  }
}
