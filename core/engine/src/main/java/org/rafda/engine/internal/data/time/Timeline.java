package org.rafda.engine.internal.data.time;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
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
 * @param table the table that the rest refers to: oldest row first, with no row twice and no blank
 *     rows among times
 * @param roles what each column that is not state is, by column number
 * @param clock the time of each row; rows that have none count from 0 in each trajectory
 * @param even whether the rows are one interval apart, or else at their own times
 * @param interval the usual time between rows, or 1 if nothing tells it
 * @param trajectories for each, the table's row (from 0) at each of its times, or {@link #GAP}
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
  /** Stands for a time at which the file has no row. */
  public static final int GAP = -1;

  /** Rows that keep their own times are even if their steps agree to this share. */
  private static final double SAME_STEP = 1e-3;

  /** Finds the trial and time columns, deciding whatever {@code options} leaves open. */
  public static Timeline of(DataTable read, ReadOptions options, Notes notes) {
    ClockSearch search = tidied(read, options, notes);
    search.doubts().forEach(notes::warn);
    Trials trials = search.trials();
    Map<Integer, ColumnRole> roles = new HashMap<>();
    trials.column().ifPresent(column -> roles.put(column.number(), ColumnRole.TRIAL));
    trials
        .column()
        .filter(
            column ->
                column.heading().matches("(?i)variable|parameter")
                    && !options.hasAxis()
                    && !options.has(ReadOption.TRIAL))
        .ifPresent(
            column ->
                notes.warn(
                    column.label()
                        + " is taken to tell trajectories apart. If it names variables, give --layout long."));
    notes.decide(
        ReadOption.TRIAL,
        trials
            .column()
            .map(
                column -> column.label() + ", with " + Words.count(trials.groups().size(), "trial"))
            .orElse("none"));
    return search.clock().isEmpty()
        ? untimed(search, roles, options, notes)
        : timed(search, search.clock().get(), roles, options, notes);
  }

  /**
   * The same rows, counted in the unit of another file's dates if one converts to the other. A lone
   * row takes that file's interval and calendar too.
   */
  public Timeline in(String unit, double usual) {
    double worth = clock.worthIn(unit);
    RowTimes converted = worth == 1 ? clock : clock.in(unit);
    return new Timeline(
        table,
        roles,
        table.rows() == 1 ? clock.face().inCalendar(unit).orElse(converted) : converted,
        even,
        table.rows() == 1 ? usual : interval * worth,
        trajectories,
        trial);
  }

  private static Timeline untimed(
      ClockSearch search, Map<Integer, ColumnRole> roles, ReadOptions options, Notes notes) {
    double interval = options.positive(ReadOption.INTERVAL).orElse(1);
    notes.decide(ReadOption.TIME, "none; the rows are taken as evenly spaced");
    notes.decide(
        ReadOption.INTERVAL, options.has(ReadOption.INTERVAL) ? Words.number(interval) : "1 row");
    if (options.is(ReadOption.GAPS, "keep")) {
      notes.decide(ReadOption.GAPS, "none");
    }
    double[] times = new double[search.table().rows()];
    for (int[] rows : search.trials().groups()) {
      for (int i = 0; i < rows.length; i++) {
        times[rows[i]] = i * interval;
      }
    }
    return new Timeline(
        search.table(),
        roles,
        RowTimes.ofNumbers(List.of(), times, ""),
        true,
        interval,
        search.trials().groups(),
        search.trials().column());
  }

  private static Timeline timed(
      ClockSearch search,
      RowTimes found,
      Map<Integer, ColumnRole> roles,
      ReadOptions options,
      Notes notes) {
    DataTable table = search.table();
    search.echoes(found).forEach(column -> roles.put(column.number(), ColumnRole.INDEX));
    for (Column column : found.columns()) {
      column.requireSound();
      roles.put(column.number(), ColumnRole.TIME);
    }
    notes.decide(ReadOption.TIME, Column.labels(found.columns()));

    Steps steps = new Steps(found.times(), search.trials());
    Evenness own = new Evenness(steps, steps.interval());
    OptionalDouble given = options.positive(ReadOption.INTERVAL);
    boolean regular =
        options.is(ReadOption.GAPS, "keep")
            ? steps.even(SAME_STEP) == 1 && own.isEven()
            : own.isEven();
    boolean even = regular || given.isPresent();
    double interval = given.orElse(even ? own.interval() : rounded(steps.median()));
    // An index counts rows whatever the time between them.
    boolean index = even && found.countsRows();
    Evenness spacing = index ? own : new Evenness(steps, interval);
    boolean onGrid = regular || (even && spacing.fits());
    notes.decide(
        ReadOption.INTERVAL, even ? found.describe(interval) : uneven(steps, found, interval));
    if (even && !onGrid) {
      notes.warn(
          "the times are uneven, but with --interval the rows are taken as "
              + found.describe(interval)
              + " apart.");
      spacing = new Evenness(steps, steps.median());
    }
    List<int[]> trajectories =
        new TrajectoryCutter(table, found, spacing, onGrid, options, notes).lay(search.trials());

    List<Column> labels =
        table.offGrid().stream()
            .filter(
                column ->
                    !options.has(ReadOption.TRIAL)
                        && !roles.containsKey(column.number())
                        && Trials.labels(column, trajectories))
            .toList();
    labels.forEach(column -> roles.put(column.number(), ColumnRole.TRIAL));
    return new Timeline(
        table,
        roles,
        index ? found.scaled(interval / own.interval()) : found,
        even,
        interval,
        trajectories,
        search.trials().column().or(() -> labels.stream().findFirst()));
  }

  private static String uneven(Steps steps, RowTimes clock, double usual) {
    DoubleSummaryStatistics range = Arrays.stream(steps.forward()).summaryStatistics();
    return "uneven, from %s to %s and usually %s; each row keeps its own time"
        .formatted(
            Words.number(rounded(range.getMin())),
            clock.describe(rounded(range.getMax())),
            Words.number(usual));
  }

  private static double rounded(double step) {
    return Double.isFinite(step)
        ? new BigDecimal(step, new MathContext(6)).doubleValue()
        : Double.MAX_VALUE;
  }

  /** Where a column gives the time, puts the oldest row first and drops blank and repeated rows. */
  private static ClockSearch tidied(DataTable read, ReadOptions options, Notes notes) {
    int[] filled = IntStream.range(0, read.rows()).filter(row -> !read.isBlank(row)).toArray();
    if (filled.length == 0) {
      read.columns().forEach(Column::requireSound);
      throw notes.error("every value is missing.");
    }
    boolean whole = filled.length == read.rows();
    ClockSearch search = new ClockSearch(whole ? read : read.select(filled), options, notes);
    if (search.clock().isEmpty()) {
      return whole ? search : new ClockSearch(read, options, notes);
    }
    if (new Steps(search.clock().get().times(), search.trials()).falling() >= 0.9) {
      notes.warn(
          "the newest row comes first, so the rows are reversed; --rows and --origins count from the oldest.");
      int last = filled.length - 1;
      search =
          new ClockSearch(
              search
                  .table()
                  .select(IntStream.rangeClosed(0, last).map(row -> last - row).toArray()),
              options,
              notes);
    }
    if (search.clock().isPresent() && !options.is(ReadOption.GAPS, "keep")) {
      RowTimes clock = search.clock().get();
      List<Column> compared = new ArrayList<>(search.table().columns());
      compared.removeAll(search.echoes(clock));
      int[] kept = new RepeatedRows(search.table(), clock, compared).kept(search.trials(), notes);
      if (kept.length < filled.length) {
        return new ClockSearch(search.table().select(kept), options, notes);
      }
    }
    return search;
  }
}
