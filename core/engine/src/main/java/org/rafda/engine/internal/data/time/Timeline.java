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
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/**
 * When each row of a table was measured.
 *
 * @param table the table that the rest refers to: oldest row first, with no row twice and no blank
 *     rows among times
 * @param roles what each column that is not state is, by column number
 * @param clock the time of each row; rows that have none count from 0 in each trajectory
 * @param even whether the rows are one interval apart, or else at their own times
 * @param interval the usual time between rows, or 1 if nothing tells it
 * @param trajectories for each, the table's row (from 0) at each of its times, or {@link
 *     Column#GAP}
 * @param trial the column that names the trajectories, if one does
 */
public record Timeline(
    DataTable table,
    Map<Integer, ColumnRole> roles,
    RowTimes clock,
    boolean even,
    double interval,
    List<int[]> trajectories,
    Optional<Column> trial) {
  /** Finds the trial and time columns, deciding whatever the options leave open. */
  public static Timeline of(DataTable read) {
    ClockSearch search = RowOrder.tidied(read);
    search.doubts.forEach(doubt -> read.reading().warn("%s", doubt));
    search.trials.report(read.reading());
    Map<Integer, ColumnRole> roles = new HashMap<>();
    search.trials.column().ifPresent(column -> roles.put(column.number(), ColumnRole.TRIAL));
    return search.clock.isEmpty()
        ? untimed(search.table, search.trials, roles)
        : timed(search, search.clock.get(), roles);
  }

  /**
   * The same rows, counted in the unit of another file's dates if one converts to the other. A lone
   * row takes that file's interval and calendar too.
   */
  public Timeline in(String word, double usual) {
    Unit unit = Unit.named(word);
    double converted = table.rows() == 1 ? usual : interval * clock.unit().worthIn(unit);
    return new Timeline(table, roles, clock.in(unit), even, converted, trajectories, trial);
  }

  private static Timeline untimed(DataTable table, Trials trials, Map<Integer, ColumnRole> roles) {
    Reading reading = table.reading();
    OptionalDouble given = reading.options().positive(ReadOption.INTERVAL);
    double interval = given.orElse(1);
    reading.decide(ReadOption.TIME, "none; the rows are taken as evenly spaced");
    reading.decide(ReadOption.INTERVAL, given.isPresent() ? Words.number(interval) : "1 row");
    if (reading.is(ReadOption.GAPS, "keep")) {
      reading.decide(ReadOption.GAPS, "none");
    }
    double[] times = new double[table.rows()];
    for (int[] rows : trials.groups()) {
      IntStream.range(0, rows.length).forEach(i -> times[rows[i]] = i * interval);
    }
    RowTimes clock = RowTimes.ofNumbers(List.of(), times, Unit.NONE);
    return new Timeline(table, roles, clock, true, interval, trials.groups(), trials.column());
  }

  private static Timeline timed(
      ClockSearch search, RowTimes found, Map<Integer, ColumnRole> roles) {
    DataTable table = search.table;
    search.echoes(found).forEach(column -> roles.put(column.number(), ColumnRole.INDEX));
    found.columns().forEach(Column::requireSound);
    found.columns().forEach(column -> roles.put(column.number(), ColumnRole.TIME));
    table.reading().decide(ReadOption.TIME, Column.labels(found.columns()));
    Sampling sampling = new Sampling(table, found, search.trials.steps(found.times()));
    List<int[]> trajectories = sampling.cut(search.trials);
    Optional<Column> trial = search.trials.column();
    for (Column column : table.offGrid()) {
      boolean open = !table.reading().has(ReadOption.TRIAL) && !roles.containsKey(column.number());
      if (open && Trials.labels(column, trajectories)) {
        roles.put(column.number(), ColumnRole.TRIAL);
        trial = Optional.of(trial.orElse(column));
      }
    }
    RowTimes clock = found.scaled(sampling.scale);
    return new Timeline(table, roles, clock, sampling.even, sampling.interval, trajectories, trial);
  }
}
