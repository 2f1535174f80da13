package org.rafda.engine.internal.data.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;

/**
 * Finds the columns that give the time. The less a heading says, the more even the steps must be.
 */
final class ClockSearch {
  private static final double MOST = 0.9;
  private static final int FEWEST_UNNAMED_STEPS = 3;
  private static final int FEWEST_MISNAMED_STEPS = 30;

  private final DataTable table;
  private final Trials trials;
  private final List<Column> candidates = new ArrayList<>();

  private final List<String> doubts = new ArrayList<>();
  private final Optional<RowTimes> clock;

  ClockSearch(DataTable table, ReadOptions options, Notes notes) {
    this.table = table;
    this.trials = Trials.find(table, options, notes);
    for (Column column : table.offGrid()) {
      if (column.kind() != Column.Kind.TEXT
          && !column.isEmpty()
          && !column.isMarginNote()
          && !trials.column().equals(Optional.of(column))) {
        candidates.add(column);
      }
    }
    clock = find(options, notes);
  }

  DataTable table() {
    return table;
  }

  Trials trials() {
    return trials;
  }

  Optional<RowTimes> clock() {
    return clock;
  }

  /** The guesses that the user should be warned of. */
  List<String> doubts() {
    return doubts;
  }

  private Optional<RowTimes> find(ReadOptions options, Notes notes) {
    if (options.is(ReadOption.TIME, "none")) {
      return Optional.empty();
    }
    if (options.has(ReadOption.TIME)) {
      return Optional.of(given(options, notes));
    }
    if (candidates.size() < (table.grid().isPresent() ? 1 : 2)) {
      return Optional.empty();
    }
    CalendarColumns named = CalendarColumns.named(candidates);
    double[] seconds = named.tellTime() ? named.seconds(table.rows()) : new double[0];
    boolean dated = named.tellTime() && isOrdered(seconds);
    if (named.hasStamps() || (dated && new Steps(seconds, trials).share(0, 0) < 0.5)) {
      return Optional.of(calendar(named));
    }
    // A calendar too coarse to tell the rows apart serves only if nothing finer does.
    Optional<RowTimes> finer = amongNumbers();
    return finer.isEmpty() && dated ? Optional.of(calendar(named)) : finer;
  }

  private Optional<RowTimes> amongNumbers() {
    for (Column column : candidates) {
      boolean stamped =
          column.equals(candidates.get(0))
              && column.isWhole(1500_01_01, Double.MAX_VALUE)
              && CalendarClock.compactDates(column).isPresent();
      if ((stamped || Headings.saysTime(column)) && isOrdered(column.values())) {
        return Optional.of(numeric(column));
      }
    }
    Optional<RowTimes> unnamed = unnamedCalendar();
    return unnamed.isPresent() ? unnamed : counter();
  }

  /** The other columns that only repeat what the clock says: an index, or a decimal year. */
  List<Column> echoes(RowTimes clock) {
    List<Column> echoes = new ArrayList<>();
    List<Column> calendar = CalendarColumns.named(candidates).columns();
    boolean leading = true;
    for (Column column : candidates) {
      if (!clock.columns().contains(column)) {
        boolean suited =
            Headings.saysTime(column)
                || (Headings.allowsTime(column)
                    && (leading || !column.heading().isEmpty() || column.isWhole(0, table.rows())));
        if (column.kind() != Column.Kind.NUMBER
            || calendar.contains(column)
            || (suited && keepsPace(column, clock))) {
          echoes.add(column);
        } else {
          leading = false;
        }
      }
    }
    return table.grid().isPresent() || clock.columns().size() + echoes.size() < candidates.size()
        ? echoes
        : List.of();
  }

  private boolean keepsPace(Column column, RowTimes clock) {
    Steps steps = new Steps(column.values(), trials);
    if (steps.rising() < MOST) {
      return false;
    }
    double even = new Steps(clock.times(), trials).even(0.15);
    return Headings.saysTime(column)
        || (steps.count() >= FEWEST_UNNAMED_STEPS
            && steps.even(0.15) >= 0.98 * even
            && steps.isSteady());
  }

  private RowTimes given(ReadOptions options, Notes notes) {
    List<Column> columns = table.require(ReadOption.TIME, options, notes);
    if (columns.size() == 1 && columns.get(0).kind() == Column.Kind.NUMBER) {
      return numeric(columns.get(0));
    }
    for (CalendarColumns reading :
        List.of(CalendarColumns.named(columns), CalendarColumns.inOrder(columns))) {
      if (reading.tellTime() && reading.columns().size() == columns.size()) {
        return calendar(reading);
      }
    }
    throw notes.error(
        "the columns given to --time do not make a time. Give one column of numbers or dates, a date and a time of day, or year, month, day, hour, ... in that order.");
  }

  /** Takes as few of the first columns as give every row a time of its own. */
  private Optional<RowTimes> unnamedCalendar() {
    Column first = candidates.get(0);
    if (!first.heading().isEmpty()
        || !first.isWhole(1000, 2200)
        || new Steps(first.values(), trials).share(0, 0) < 0.5) {
      return Optional.empty();
    }
    for (int count = 2; count < Math.min(candidates.size(), 7); count++) {
      CalendarColumns reading = CalendarColumns.inOrder(candidates.subList(0, count));
      if (reading.tellTime() && new Steps(reading.seconds(table.rows()), trials).rising() >= MOST) {
        return Optional.of(calendar(reading));
      }
    }
    return Optional.empty();
  }

  private Optional<RowTimes> counter() {
    Column first =
        candidates.stream()
            .filter(column -> !column.isConstant())
            .findFirst()
            .orElse(candidates.get(0));
    for (Column column : candidates) {
      if ((column.equals(first) || Headings.allowsTime(column))
          && counts(column, column.equals(first))) {
        return Optional.of(numeric(column));
      }
    }
    Steps steps = new Steps(first.values(), trials);
    if (steps.rising() < 1) {
      return Optional.empty();
    }
    if (Headings.suggestsTime(first)
        || (steps.count() >= FEWEST_MISNAMED_STEPS
            && first.heading().isEmpty()
            && steps.isRough())) {
      doubts.add(
          first.label()
              + " rises on every row, and is read as an uneven time. If it is not, give --time none.");
      return Optional.of(numeric(first));
    }
    if (steps.count() >= FEWEST_MISNAMED_STEPS) {
      doubts.add(
          first.label()
              + " rises on every row, but unevenly, and is read as state. If it is the time, give --time "
              + first.number()
              + ".");
    }
    return Optional.empty();
  }

  private boolean counts(Column column, boolean first) {
    Steps steps = new Steps(column.values(), trials);
    if (steps.rising() < MOST || !onlyFallsToRestart(column.values())) {
      return false;
    }
    if (first
        && column.isWhole(1500, 2200)
        && steps.count() >= FEWEST_UNNAMED_STEPS
        && steps.share(1, 1) == 1) {
      return true; // Years, under any heading.
    }
    if (!Headings.allowsTime(column) || (!first && column.heading().isEmpty())) {
      return steps.count() >= FEWEST_MISNAMED_STEPS && steps.even(1e-3) >= MOST;
    }
    boolean index = column.isWhole(0, Double.MAX_VALUE) && steps.share(1, 1) >= 0.5;
    boolean rounded = steps.even(0.15) >= MOST || steps.even(Steps.TOLERANCE) == 1;
    return index
        || (steps.count() >= FEWEST_UNNAMED_STEPS
            && (steps.even(1e-3) >= 0.6 || (rounded && steps.isSteady())));
  }

  /** A clock that restarts goes back to where it began; a sawtooth in the state seldom does. */
  private boolean onlyFallsToRestart(double[] values) {
    int strays = 0;
    for (int[] rows : trials.groups()) {
      for (int i = 1; i < rows.length; i++) {
        strays +=
            values[rows[i]] < values[rows[i - 1]] && values[rows[i]] != values[rows[0]] ? 1 : 0;
      }
    }
    return strays <= 1;
  }

  private boolean isOrdered(double[] times) {
    Steps steps = new Steps(times, trials);
    double forwards = steps.share(0, Double.MAX_VALUE);
    return steps.count() == 0
        || steps.falling() == 1
        || (steps.rising() > 0 && forwards >= Math.min(MOST, 1 - 1.0 / Math.max(4, steps.count())));
  }

  private RowTimes calendar(CalendarColumns columns) {
    return columns.clock(table.rows()).count(trials, doubts::add);
  }

  private RowTimes numeric(Column column) {
    Optional<double[]> dates = CalendarClock.compactDates(column);
    if (dates.isPresent()) {
      return new CalendarClock(List.of(column), dates.get(), CalendarClock.Shown.DATE)
          .count(trials, doubts::add);
    }
    return RowTimes.ofNumbers(
        List.of(column),
        column.values(),
        CalendarPart.YEAR.names(column) ? "year" : RowTimes.unitOf(column));
  }
}
