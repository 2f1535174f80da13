package org.rafda.engine.internal.data.time;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;

/**
 * Finds the columns that give the time. The less a heading says, the more even the steps must be.
 */
final class ClockSearch {
  private static final double MOST = 0.9;
  private static final int FEWEST_UNNAMED_STEPS = 3;
  private static final int FEWEST_MISNAMED_STEPS = 30;

  final DataTable table;
  final Trials trials;
  final Optional<RowTimes> clock;

  /** The guesses that the user should be warned of, if this search is the last. */
  final List<String> doubts = new ArrayList<>();

  private final List<Column> candidates;

  ClockSearch(DataTable table) {
    this.table = table;
    trials = Trials.find(table);
    candidates = new ArrayList<>(table.offGrid());
    candidates.removeIf(c -> c.kind() == Column.Kind.TEXT || c.isEmpty() || c.isMarginNote());
    trials.column().ifPresent(candidates::remove);
    clock = table.reading().has(ReadOption.TIME) ? given() : found();
  }

  private Optional<RowTimes> given() {
    Reading reading = table.reading();
    if (reading.is(ReadOption.TIME, "none")) {
      return Optional.empty();
    }
    List<Column> columns = table.require(ReadOption.TIME);
    if (columns.size() == 1 && columns.get(0).isNumeric()) {
      return numeric(columns.get(0));
    }
    for (CalendarColumns parts :
        List.of(CalendarColumns.named(columns), CalendarColumns.inOrder(columns))) {
      if (parts.tellTime() && parts.columns().size() == columns.size()) {
        return counted(parts.clock());
      }
    }
    throw reading.error(
        "the columns given to --time do not make a time. Give one column of numbers or dates, a date and a time of day, or year, month, day, hour, ... in that order.");
  }

  private Optional<RowTimes> found() {
    if (candidates.size() < (table.grid().isPresent() ? 1 : 2)) {
      return Optional.empty();
    }
    CalendarColumns named = CalendarColumns.named(candidates);
    Optional<Steps> ordered =
        Optional.of(named)
            .filter(CalendarColumns::tellTime)
            .map(parts -> trials.steps(parts.seconds()))
            .filter(ClockSearch::isOrdered);
    if (named.hasStamps() || (ordered.isPresent() && ordered.get().share(0, 0) < 0.5)) {
      return counted(named.clock());
    }
    // A calendar too coarse to tell the rows apart serves only if nothing finer does.
    return namedNumbers()
        .or(this::unnamedCalendar)
        .or(this::counter)
        .or(() -> ordered.flatMap(coarse -> counted(named.clock())));
  }

  private Optional<RowTimes> namedNumbers() {
    for (Column column : candidates) {
      boolean stamped =
          column.equals(candidates.get(0))
              && column.isWhole(1500_01_01, Double.MAX_VALUE)
              && CalendarClock.ofDigits(column).isPresent();
      if ((stamped || Headings.saysTime(column)) && isOrdered(trials.steps(column.values()))) {
        return numeric(column);
      }
    }
    return Optional.empty();
  }

  /** Takes as few of the first columns as give every row a time of its own. */
  private Optional<RowTimes> unnamedCalendar() {
    Column first = candidates.get(0);
    if (Headings.isUnnamedYear(first) && trials.steps(first.values()).share(0, 0) >= 0.5) {
      for (int count = 2; count < Math.min(candidates.size(), 7); count++) {
        CalendarColumns parts = CalendarColumns.inOrder(candidates.subList(0, count));
        if (parts.tellTime() && trials.steps(parts.seconds()).rising() >= MOST) {
          return counted(parts.clock());
        }
      }
    }
    return Optional.empty();
  }

  private Optional<RowTimes> counter() {
    Column first = Collections.min(candidates, Comparator.comparing(Column::isConstant));
    for (Column column : candidates) {
      boolean leading = column.equals(first);
      if ((leading || Headings.allowsTime(column)) && counts(column, leading)) {
        return numeric(column);
      }
    }
    Steps steps = trials.steps(first.values());
    boolean many = steps.count() >= FEWEST_MISNAMED_STEPS;
    boolean random = many && first.heading().isEmpty() && steps.isRough();
    if (steps.rising() == 1 && (random || Headings.suggestsTime(first))) {
      doubts.add(
          first.label()
              + " rises on every row, and is read as an uneven time. If it is not, give --time none.");
      return numeric(first);
    }
    if (steps.rising() == 1 && many) {
      doubts.add(
          "%s rises on every row, but unevenly, and is read as state. If it is the time, give --time %s."
              .formatted(first.label(), first.number()));
    }
    return Optional.empty();
  }

  private boolean counts(Column column, boolean first) {
    Steps steps = trials.steps(column.values());
    if (steps.rising() < MOST || !onlyFallsToRestart(column.values())) {
      return false;
    }
    boolean enough = steps.count() >= FEWEST_UNNAMED_STEPS;
    if (first && enough && column.isWhole(1500, 2200) && steps.share(1, 1) == 1) {
      return true; // Years, under any heading.
    }
    if (!Headings.allowsTime(column) || (!first && column.heading().isEmpty())) {
      return steps.count() >= FEWEST_MISNAMED_STEPS && steps.even(1e-3) >= MOST;
    }
    boolean index = column.isWhole(0, Double.MAX_VALUE) && steps.share(1, 1) >= 0.5;
    boolean rounded = steps.even(0.15) >= MOST || steps.even(Steps.TOLERANCE) == 1;
    return index || (enough && (steps.even(1e-3) >= 0.6 || (rounded && steps.isSteady())));
  }

  /** A clock that restarts goes back to where it began; a sawtooth in the state seldom does. */
  private boolean onlyFallsToRestart(double[] times) {
    IntStream strays =
        trials.where(
            (rows, i) -> times[rows[i]] < times[rows[i - 1]] && times[rows[i]] != times[rows[0]]);
    return strays.count() <= 1;
  }

  private static boolean isOrdered(Steps steps) {
    double least = Math.min(MOST, 1 - 1.0 / Math.max(4, steps.count()));
    boolean forwards = steps.rising() > 0 && steps.share(0, Double.MAX_VALUE) >= least;
    return forwards || steps.count() == 0 || steps.falling() == 1;
  }

  private Optional<RowTimes> counted(CalendarClock dates) {
    return Optional.of(dates.count(trials, doubts::add));
  }

  /** Digits that spell dates; or else plain numbers, in years or a fixed unit if the file says. */
  private Optional<RowTimes> numeric(Column column) {
    String units = column.origin().attribute("units").toLowerCase(Locale.ROOT);
    Unit stated = Unit.named(units.replaceFirst("s?( .*)?$", ""));
    Unit unit =
        CalendarColumns.Part.YEAR.names(column) ? Unit.YEAR : stated.isFixed() ? stated : Unit.NONE;
    return CalendarClock.ofDigits(column)
        .flatMap(this::counted)
        .or(() -> Optional.of(RowTimes.ofNumbers(List.of(column), column.values(), unit)));
  }

  /** The other columns that only repeat what the clock says: an index, or a decimal year. */
  List<Column> echoes(RowTimes found) {
    List<Column> others = candidates.stream().filter(c -> !found.columns().contains(c)).toList();
    List<Column> calendar = CalendarColumns.named(candidates).columns();
    List<Column> echoes = new ArrayList<>();
    for (Column column : others) {
      boolean leading = column.equals(others.get(echoes.size()));
      boolean suited =
          Headings.allowsTime(column)
              && (leading || !column.heading().isEmpty() || column.isWhole(0, table.rows()));
      if (!column.isNumeric()
          || calendar.contains(column)
          || ((suited || Headings.saysTime(column)) && keepsPace(column, found))) {
        echoes.add(column);
      }
    }
    boolean leavesState = found.columns().size() + echoes.size() < candidates.size();
    return leavesState || table.grid().isPresent() ? echoes : List.of();
  }

  private boolean keepsPace(Column column, RowTimes found) {
    Steps steps = trials.steps(column.values());
    if (steps.rising() < MOST || Headings.saysTime(column)) {
      return steps.rising() >= MOST;
    }
    double even = trials.steps(found.times()).even(0.15);
    return steps.count() >= FEWEST_UNNAMED_STEPS
        && steps.even(0.15) >= 0.98 * even
        && steps.isSteady();
  }
}
