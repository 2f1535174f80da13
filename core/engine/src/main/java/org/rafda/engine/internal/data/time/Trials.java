package org.rafda.engine.internal.data.time;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/**
 * The rows of a table, grouped by the column that tells its trajectories apart, if any does.
 *
 * @param groups each trial's rows, counted from 0, in the file's order
 */
record Trials(Optional<Column> column, List<int[]> groups) {
  private static final int SHORTEST_UNNAMED = 10;

  /** Labels and counters that no heading gives away are among this many first columns. */
  private static final int LEADING = 8;

  static Trials find(DataTable table) {
    boolean open = !table.reading().has(ReadOption.TRIAL) && table.columns().size() > 1;
    Stream<Column> likely =
        table.offGrid().stream()
            .filter(c -> open && (c.isAxis("E") || isTrial(c) || restartsACounter(c, table)));
    Optional<Column> column = table.given(ReadOption.TRIAL).or(likely::findFirst);
    List<int[]> one = List.of(IntStream.range(0, table.rows()).toArray());
    return column.isPresent() ? by(column.get(), table) : new Trials(column, one);
  }

  private static Trials by(Column column, DataTable table) {
    column.requireSound();
    Map<Double, IntStream.Builder> rows = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      if (Double.isNaN(column.values()[row])) {
        Reading cell = table.at(row, column);
        throw cell.error("the trial is missing. Fill it in, or give --trial none.");
      }
      rows.computeIfAbsent(column.values()[row], unused -> IntStream.builder()).add(row);
    }
    return new Trials(
        Optional.of(column), rows.values().stream().map(group -> group.build().toArray()).toList());
  }

  void report(Reading reading) {
    boolean open = !reading.options().hasAxis() && !reading.has(ReadOption.TRIAL);
    if (open && column.isPresent() && column.get().heading().matches("(?i)variable|parameter")) {
      reading.warn(
          "%s is taken to tell trajectories apart. If it names variables, give --layout long.",
          column.get().label());
    }
    String count = ", with " + Words.count(groups.size(), "trial");
    reading.decide(ReadOption.TRIAL, column.map(found -> found.label() + count).orElse("none"));
  }

  Steps steps(double[] values) {
    double[] found = new double[values.length];
    int count = 0;
    for (int[] rows : groups) {
      for (int i = 1; i < rows.length; i++) {
        double step = values[rows[i]] - values[rows[i - 1]];
        if (!Double.isNaN(step)) {
          found[count++] = step;
        }
      }
    }
    return new Steps(Arrays.copyOf(found, count));
  }

  /** The rows, after the first of each trial, that pass a test of their place in the trial. */
  IntStream where(BiPredicate<int[], Integer> test) {
    return groups.stream()
        .flatMapToInt(
            rows ->
                IntStream.range(1, rows.length).filter(i -> test.test(rows, i)).map(i -> rows[i]));
  }

  /** Whether a column has one value along each trajectory, and not the same in all of them. */
  static boolean labels(Column column, List<int[]> trajectories) {
    double[] values = column.values();
    Predicate<int[]> constant =
        rows -> Arrays.stream(rows).allMatch(n -> n == Column.GAP || values[n] == values[rows[0]]);
    return 2 * trajectories.size() <= values.length
        && trajectories.stream().anyMatch(rows -> values[rows[0]] != values[0])
        && trajectories.stream().allMatch(constant);
  }

  private static boolean isTrial(Column column) {
    double[] values = column.values();
    if (Headings.saysTrial(column)) {
      int labels = column.couldLabel() ? (int) Arrays.stream(values).distinct().count() : 0;
      IntPredicate takesItsTurn = row -> values[row] == values[row - labels];
      return labels > 0
          && (blocks(values) == labels
              || IntStream.range(labels, values.length).allMatch(takesItsTurn));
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

  /**
   * Whether each label has one block of rows, along which a time or a counter rises and after which
   * it falls back. A year with its months does that too, and is no label.
   */
  private static boolean restartsACounter(Column label, DataTable table) {
    int blocks = label.number() > LEADING ? 0 : blocks(label.values());
    if (blocks < 2
        || 2 * blocks > table.rows()
        || label.missing() > 0
        || !label.couldLabel()
        || isCalendar(label)) {
      return false;
    }

    Trials trials = by(label, table);
    return trials.groups.size() == blocks
        && table.offGrid().stream().limit(LEADING).anyMatch(trials::isRestarted);
  }

  private static boolean isCalendar(Column column) {
    return Headings.saysTime(column)
        || Headings.suggestsTime(column)
        || Headings.isUnnamedYear(column)
        || Arrays.stream(CalendarColumns.Part.values()).anyMatch(part -> part.names(column));
  }

  private boolean isRestarted(Column counter) {
    double[] values = counter.values();
    Steps steps = steps(values);
    long falls =
        groups.stream().skip(1).filter(rows -> values[rows[0]] <= values[rows[0] - 1]).count();
    boolean timeLike =
        counter.kind() == Column.Kind.DATE
            || Headings.saysTime(counter)
            || Headings.suggestsTime(counter)
            || (counter.isNumeric()
                && steps.count() >= SHORTEST_UNNAMED
                && steps.even(1e-3) >= 0.8);
    return timeLike && steps.rising() == 1 && 3 * falls >= groups.size() - 1;
  }

  private static int blocks(double[] values) {
    int blocks = 1;
    for (int row = 1; row < values.length; row++) {
      blocks += values[row] == values[row - 1] ? 0 : 1;
    }
    return blocks;
  }
}
