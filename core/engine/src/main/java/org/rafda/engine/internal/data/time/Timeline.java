package org.rafda.engine.internal.data.time;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.ColumnRole;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/**
 * When each row of a table was measured.
 *
 * @param table the table that the rest refers to: oldest row first, and no blank rows among times
 * @param roles what each column that is not state is, by column number
 * @param interval the time between rows, or 1 if nothing tells it
 * @param trajectories for each, the table's row (from 0) at each of its times, or {@link #GAP}
 */
public record Timeline(
    DataTable table, Map<Integer, ColumnRole> roles, double interval, List<int[]> trajectories) {
  /** Stands for a time at which the file has no row. */
  public static final int GAP = -1;

  /** Finds the trial and time columns, deciding whatever {@code options} leaves open. */
  public static Timeline of(DataTable read, ReadOptions options, Notes notes) {
    DataTable table = tidied(read, options, notes);
    Trials trials = Trials.find(table, options, notes);
    ClockSearch search = new ClockSearch(table, trials);
    Optional<Clock> found = search.find(options, notes);
    Map<Integer, ColumnRole> roles = new HashMap<>();
    if (trials.column().isPresent()) {
      roles.put(trials.column().get().number(), ColumnRole.TRIAL);
      notes.decide(
          ReadOption.TRIAL,
          trials.column().get().label() + ", with " + Words.count(trials.groups().size(), "trial"));
    } else {
      notes.decide(ReadOption.TRIAL, "none");
    }
    OptionalDouble given = options.positive(ReadOption.INTERVAL);
    if (found.isEmpty()) {
      notes.decide(ReadOption.TIME, "none; the rows are taken as evenly spaced");
      notes.decide(
          ReadOption.INTERVAL, given.isPresent() ? Words.number(given.getAsDouble()) : "1 row");
      return new Timeline(table, roles, given.orElse(1), trials.groups());
    }

    Clock clock = found.get();
    search.echoes(clock).forEach(column -> roles.put(column.number(), ColumnRole.INDEX));
    for (Column column : clock.columns()) {
      column.requireSound();
      roles.put(column.number(), ColumnRole.TIME);
    }
    double measured = new Steps(clock.times(), trials).interval();
    double interval = given.orElse(measured);
    notes.decide(
        ReadOption.TIME, Words.names(clock.columns().stream().map(Column::label).toList()));
    notes.decide(ReadOption.INTERVAL, clock.describe(interval));
    // An index counts rows whatever the time between them.
    double step = clock.countsRows() ? measured : interval;
    List<int[]> trajectories = new Grid(table, clock, step, options, notes).lay(trials);
    for (Column column : table.columns()) {
      if (!options.has(ReadOption.TRIAL) && Trials.labels(column, trajectories)) {
        roles.putIfAbsent(column.number(), ColumnRole.TRIAL);
      }
    }
    return new Timeline(table, roles, interval, trajectories);
  }

  /** A row of empty cells is a missing measurement, unless a time column says that it is no row. */
  private static DataTable tidied(DataTable read, ReadOptions options, Notes notes) {
    DataTable table = read;
    for (int row = 0; row < read.rows(); row++) {
      if (read.isBlank(row)) {
        table =
            read.select(IntStream.range(0, read.rows()).filter(r -> !read.isBlank(r)).toArray());
        break;
      }
    }
    if (table.rows() == 0) {
      read.columns().forEach(Column::requireSound);
      throw notes.error("every value is missing.");
    }
    Trials trials = Trials.find(table, options, notes);
    Optional<Clock> clock = new ClockSearch(table, trials).find(options, new Notes(notes.source()));
    if (clock.isEmpty()) {
      return read;
    }
    if (new Steps(clock.get().times(), trials).falling() < 0.9) {
      return table;
    }
    notes.warn(
        "the newest row comes first, so the rows are reversed; --rows and --origins count from the oldest.");
    int last = table.rows() - 1;
    return table.select(IntStream.rangeClosed(0, last).map(row -> last - row).toArray());
  }
}
