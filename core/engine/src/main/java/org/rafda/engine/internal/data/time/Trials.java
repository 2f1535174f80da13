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

/**
 * The rows of a table, grouped by the column that tells its trajectories apart, if any does.
 *
 * @param groups each trial's rows, counted from 0, in the file's order
 */
record Trials(Optional<Column> column, List<int[]> groups) {
  private static final int SHORTEST_UNNAMED = 10;

  /**
   * Labels and counters that no heading gives away are looked for among this many first columns.
   */
  private static final int LEADING = 8;

  static Trials find(DataTable table, ReadOptions options, Notes notes) {
    Optional<String> given = options.get(ReadOption.TRIAL);
    if (given.isPresent() && !given.get().equals("none")) {
      return by(table.require(given.get(), ReadOption.TRIAL, notes), table, notes);
    }
    for (Column column : table.offGrid()) {
      if (given.isEmpty()
          && table.columns().size() > 1
          && (column.isAxis("E") || isTrial(column) || restartsACounter(column, table, notes))) {
        return by(column, table, notes);
      }
    }
    return new Trials(Optional.empty(), List.of(IntStream.range(0, table.rows()).toArray()));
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

  /**
   * Whether each label has one block of rows, along which a time or a counter rises and after which
   * it falls back. A year with its months does that too, and is no label.
   */
  private static boolean restartsACounter(Column label, DataTable table, Notes notes) {
    double[] values = label.values();
    int blocks = blocks(values);
    if (label.number() > LEADING
        || blocks < 2
        || 2 * blocks > values.length
        || label.missing() > 0
        || isCalendar(label)
        || !label.couldLabel()) {
      return false;
    }
    Trials trials = by(label, table, notes);
    return trials.groups.size() == blocks
        && table.offGrid().stream().limit(LEADING).anyMatch(trials::isRestarted);
  }

  private static boolean isCalendar(Column column) {
    return Headings.saysTime(column)
        || Headings.suggestsTime(column)
        || Arrays.stream(CalendarPart.values()).anyMatch(part -> part.names(column))
        || (column.heading().isEmpty() && column.isWhole(1000, 2200));
  }

  private boolean isRestarted(Column counter) {
    double[] values = counter.values();
    Steps steps = new Steps(values, this);
    long falls =
        groups.stream().skip(1).filter(rows -> values[rows[0]] <= values[rows[0] - 1]).count();
    boolean timeLike =
        counter.kind() == Column.Kind.DATE
            || Headings.saysTime(counter)
            || Headings.suggestsTime(counter)
            || (counter.kind() == Column.Kind.NUMBER
                && steps.count() >= SHORTEST_UNNAMED
                && steps.even(1e-3) >= 0.8);
    return timeLike && steps.rising() == 1 && 3 * falls >= groups.size() - 1;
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
      if (!column.couldLabel()) {
        return false;
      }
      long distinct = Arrays.stream(values).distinct().count();
      return blocks(values) == distinct || takesTurns(values, (int) distinct);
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
