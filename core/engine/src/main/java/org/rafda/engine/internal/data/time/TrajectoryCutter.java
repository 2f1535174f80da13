package org.rafda.engine.internal.data.time;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/**
 * Cuts the rows of each trial into trajectories. On a grid, a short gap becomes rows with no
 * values. A long gap, or a time that starts again, ends the trajectory.
 */
final class TrajectoryCutter {
  /** Among uneven times, a step of more than this many usual ones is a gap. */
  private static final int UNEVEN_GAP = 5;

  private final DataTable table;
  private final RowTimes clock;
  private final Evenness spacing;
  private final boolean onGrid;
  private final ReadOptions options;
  private final Notes notes;
  private final List<int[]> trajectories = new ArrayList<>();
  private final Tally gaps = new Tally();
  private final Tally breaks = new Tally();
  private final Tally restarts = new Tally();
  private final Tally strays = new Tally();
  private long inserted;

  /** How often something happens, and the row where it first does. */
  private static final class Tally {
    private int count;
    private int first;

    void add(int row) {
      first = count++ == 0 ? row : first;
    }
  }

  TrajectoryCutter(
      DataTable table,
      RowTimes clock,
      Evenness spacing,
      boolean onGrid,
      ReadOptions options,
      Notes notes) {
    this.table = table;
    this.clock = clock;
    this.spacing = spacing;
    this.onGrid = onGrid;
    this.options = options;
    this.notes = notes;
  }

  /** For each trajectory, the table's row at each of its times, or {@link Timeline#GAP}. */
  List<int[]> lay(Trials trials) {
    for (int[] rows : trials.groups()) {
      lay(rows);
    }
    if (strays.count > 1 && !spacing.fits()) {
      throw error(
          strays.first,
          strays.count
              + " steps are not a whole number of the interval, "
              + clock.describe(spacing.interval())
              + ". Leave out --interval");
    }
    report(gaps, "gap in time", "kept as " + Words.count(inserted, "missing row"));
    report(breaks, "gap in time", "taken to start a new trajectory");
    report(restarts, "restart of the time", "taken to start a new trajectory");
    report(strays, "uneven step in time", "taken to start a new trajectory");
    if (gaps.count + breaks.count + restarts.count + strays.count == 0) {
      notes.decide(ReadOption.GAPS, "none");
    }
    return trajectories;
  }

  private void lay(int[] rows) {
    IntStream.Builder trajectory = IntStream.builder().add(rows[0]);
    double start = time(rows[0]);
    for (int i = 1; i < rows.length; i++) {
      int missing = missingBetween(rows[i - 1], rows[i], start);
      if (missing < 0) {
        trajectories.add(trajectory.build().toArray());
        trajectory = IntStream.builder();
      }
      for (int k = 0; k < missing; k++) {
        trajectory.add(Timeline.GAP);
      }
      trajectory.add(rows[i]);
    }
    trajectories.add(trajectory.build().toArray());
  }

  /** The number of times that the file leaves out before a row, or -1 if it starts afresh. */
  private int missingBetween(int previous, int row, double start) {
    double step = time(row) - time(previous);
    double missing = Math.rint(step / spacing.interval()) - 1;
    if (step == 0 && (onGrid || !options.is(ReadOption.GAPS, "keep"))) {
      throw error(
          row,
          "the time is the same as on the row before. "
              + remedy(previous, row, "Remove the repeat"));
    }
    if (step < 0) {
      if (time(row) > start + spacing.interval()) {
        throw error(row, "the time goes backwards. " + remedy(previous, row, "Sort the rows"));
      }
      restarts.add(row);
    } else if (options.has(ReadOption.GAPS)
        ? options.is(ReadOption.GAPS, "break") && missing >= (onGrid ? 1 : UNEVEN_GAP)
        : spacing.isLong(step)) {
      breaks.add(row);
    } else if (onGrid && spacing.isStray(step)) {
      strays.add(row);
    } else if (onGrid && missing > 0) {
      gaps.add(row);
      inserted += (long) Math.min(missing, Limits.VALUES);
      Limits.checkTable(table.rows() + inserted, table.columns().size(), notes);
      return (int) missing;
    } else {
      return 0;
    }
    return -1;
  }

  /**
   * Names the options that would help, if a label changes between two rows that are out of order.
   */
  private String remedy(int previous, int row, String otherwise) {
    for (Column column : table.columns()) {
      if (column.values()[previous] != column.values()[row]
          && column.couldLabel()
          && !clock.columns().contains(column)) {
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

  private void report(Tally tally, String what, String outcome) {
    if (tally.count > 0) {
      String text =
          "%s %s, %s%s%s"
              .formatted(
                  tally.count,
                  (tally.count == 1 ? what : what.replaceFirst(" (in|of) ", "s $1 ")),
                  outcome,
                  (tally.count == 1 ? ", at " : ", the first at "),
                  table.place(tally.first, clock.columns().get(0)));
      notes.decide(ReadOption.GAPS, text);
      notes.warn(text + ".");
    }
  }

  private InvalidInputException error(int row, String cause) {
    return notes.error(
        table.place(row, clock.columns().get(0)),
        cause + "; or give --time none, with --columns, to take the rows as evenly spaced.");
  }
}
