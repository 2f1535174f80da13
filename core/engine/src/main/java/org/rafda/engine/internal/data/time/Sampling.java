package org.rafda.engine.internal.data.time;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/**
 * Settles the interval of a clock, and cuts the rows of each trial into trajectories. On a grid of
 * times, a short gap becomes rows with no values. A long gap, or a time that starts again, ends the
 * trajectory.
 */
final class Sampling {
  /** Rows that keep their own times are even if their steps agree to this share. */
  private static final double SAME_STEP = 1e-3;

  /** Among uneven times, a step of more than this many usual ones is a gap. */
  private static final int UNEVEN_GAP = 5;

  private static final String REMEDY =
      "; or give --time none, with --columns, to take the rows as evenly spaced.";

  /** What comes between a row and the one before. */
  private enum Step {
    PLAIN,
    GAP,
    LONG_GAP,
    RESTART,
    STRAY
  }

  final boolean even;
  final double interval;

  /** What a unit of the clock is worth: an index counts rows whatever the time between them. */
  final double scale;

  private final DataTable table;
  private final Reading reading;
  private final RowTimes clock;
  private final Evenness spacing;
  private final boolean onGrid;

  /** The rows that follow each kind of step, other than a plain one. */
  private final Map<Step, List<Integer>> breaks = new EnumMap<>(Step.class);

  private long inserted;

  Sampling(DataTable table, RowTimes clock, Steps steps) {
    this.table = table;
    this.clock = clock;
    reading = table.reading();
    Evenness own = new Evenness(steps, steps.interval());
    OptionalDouble given = reading.options().positive(ReadOption.INTERVAL);
    boolean keeps = reading.is(ReadOption.GAPS, "keep");
    boolean regular = own.isEven() && (!keeps || steps.even(SAME_STEP) == 1);
    even = regular || given.isPresent();
    interval = given.orElse(even ? own.interval : rounded(steps.median()));
    boolean index = even && clock.countsRows();
    scale = index ? interval / own.interval : 1;
    Evenness grid = index ? own : new Evenness(steps, interval);
    onGrid = regular || (even && grid.fits());
    spacing = even && !onGrid ? new Evenness(steps, steps.median()) : grid;
    reading.decide(ReadOption.INTERVAL, even ? clock.describe(interval) : uneven(steps));
    if (even && !onGrid) {
      reading.warn(
          "the times are uneven, but with --interval the rows are taken as %s apart.",
          clock.describe(interval));
    }
  }

  private String uneven(Steps steps) {
    DoubleSummaryStatistics range = Arrays.stream(steps.forward()).summaryStatistics();
    String least = Words.number(rounded(range.getMin()));
    return "uneven, from %s to %s and usually %s; each row keeps its own time"
        .formatted(least, clock.describe(rounded(range.getMax())), Words.number(interval));
  }

  private static double rounded(double step) {
    return Double.isFinite(step)
        ? new BigDecimal(step, new MathContext(6)).doubleValue()
        : Double.MAX_VALUE;
  }

  /** For each trajectory, the table's row at each of its times, or {@link Column#GAP}. */
  List<int[]> cut(Trials trials) {
    Deque<IntStream.Builder> trajectories = new ArrayDeque<>();
    for (int[] rows : trials.groups()) {
      double start = time(rows[0]);
      trajectories.add(IntStream.builder().add(rows[0]));
      for (int i = 1; i < rows.length; i++) {
        Step step = step(rows[i - 1], rows[i], start);
        if (step != Step.PLAIN) {
          breaks.computeIfAbsent(step, unused -> new ArrayList<>()).add(rows[i]);
        }
        if (step == Step.GAP) {
          long missing = (long) Math.min(missing(time(rows[i]) - time(rows[i - 1])), Limits.VALUES);
          inserted += missing;
          reading.checkSize(table.rows() + inserted, table.columns().size());
          IntStream.generate(() -> Column.GAP).limit(missing).forEach(trajectories.getLast());
        } else if (step != Step.PLAIN) {
          trajectories.add(IntStream.builder());
        }
        trajectories.getLast().add(rows[i]);
      }
    }
    List<Integer> strays = breaks.getOrDefault(Step.STRAY, List.of());
    if (strays.size() > 1 && !spacing.fits()) {
      String cause = "%s steps are not a whole number of the interval, %s. Leave out --interval";
      throw error(strays.get(0), cause.formatted(strays.size(), clock.describe(spacing.interval)));
    }
    breaks.forEach(this::report);
    if (breaks.isEmpty()) {
      reading.decide(ReadOption.GAPS, "none");
    }
    return trajectories.stream().map(rows -> rows.build().toArray()).toList();
  }

  private Step step(int previous, int row, double start) {
    double step = time(row) - time(previous);
    if (step == 0 && (onGrid || !reading.is(ReadOption.GAPS, "keep"))) {
      String remedy = remedy(previous, row, "Remove the repeat");
      throw error(row, "the time is the same as on the row before. " + remedy);
    }
    if (step < 0 && time(row) > start + spacing.interval) {
      throw error(row, "the time goes backwards. " + remedy(previous, row, "Sort the rows"));
    }
    if (step < 0) {
      return Step.RESTART;
    }
    if (reading.has(ReadOption.GAPS)
        ? reading.is(ReadOption.GAPS, "break") && missing(step) >= (onGrid ? 1 : UNEVEN_GAP)
        : spacing.isLong(step)) {
      return Step.LONG_GAP;
    }
    if (onGrid && spacing.isStray(step)) {
      return Step.STRAY;
    }
    return onGrid && missing(step) > 0 ? Step.GAP : Step.PLAIN;
  }

  /** The number of times that a step leaves out. */
  private double missing(double step) {
    return Math.rint(step / spacing.interval) - 1;
  }

  /** Names the options that would help, if a label changes between rows that are out of order. */
  private String remedy(int previous, int row, String otherwise) {
    for (Column column : table.columns()) {
      boolean changes = column.values()[previous] != column.values()[row];
      if (changes && column.couldLabel() && !clock.columns().contains(column)) {
        return "Give --layout long if %s names the variable on each line, or --trial %s if it tells several series apart"
            .formatted(column.label(), column.number());
      }
    }
    return otherwise + ", or give --trial if a column tells several series apart";
  }

  private double time(int row) {
    if (!Double.isFinite(clock.times()[row])) {
      throw error(row, "the time is missing, or there is no such date. Mend or remove the row");
    }
    return clock.times()[row];
  }

  private void report(Step step, List<Integer> rows) {
    String count =
        switch (step) {
          case RESTART -> Words.count(rows.size(), "restart") + " of the time, ";
          case STRAY -> Words.count(rows.size(), "uneven step") + " in time, ";
          default -> Words.count(rows.size(), "gap") + " in time, ";
        };
    String outcome =
        step == Step.GAP
            ? "kept as " + Words.count(inserted, "missing row")
            : "taken to start a new trajectory";
    String place = table.places().apply(rows.get(0)) + ", " + clock.columns().get(0).label();
    String text = count + outcome + (rows.size() == 1 ? ", at " : ", the first at ") + place;
    reading.decide(ReadOption.GAPS, text);
    reading.warn("%s.", text);
  }

  private InvalidInputException error(int row, String cause) {
    return table.at(row, clock.columns().get(0)).error("%s%s", cause, REMEDY);
  }
}
