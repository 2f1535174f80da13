package org.rafda.engine.internal.data.time;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/**
 * Lays rows on evenly spaced times. A short gap becomes rows with no values, and a long one ends
 * the trajectory: two rows are neighbours only if they are one interval apart.
 */
final class Grid {
  /** A forecast model forgets its start over a gap this long, so nothing is lost by a break. */
  private static final int LONGEST_KEPT_GAP = 50;

  private static final double MOST_UNEVEN = 0.05;

  private final DataTable table;
  private final Clock clock;
  private final double interval;
  private final ReadOptions options;
  private final Notes notes;
  private final List<int[]> trajectories = new ArrayList<>();
  private final Tally gaps = new Tally();
  private final Tally breaks = new Tally();
  private final Tally restarts = new Tally();
  private final Tally uneven = new Tally();
  private long inserted;

  /** How often something happens, and the row where it first does. */
  private static final class Tally {
    private int count;
    private int first;

    void add(int row) {
      first = count++ == 0 ? row : first;
    }
  }

  Grid(DataTable table, Clock clock, double interval, ReadOptions options, Notes notes) {
    this.table = table;
    this.clock = clock;
    this.interval = interval;
    this.options = options;
    this.notes = notes;
  }

  /** For each trajectory, the table's row at each of its times, or {@link Timeline#GAP}. */
  List<int[]> lay(Trials trials) {
    for (int[] rows : trials.groups()) {
      lay(rows);
    }
    if (uneven.count > Math.max(1, MOST_UNEVEN * table.rows())) {
      throw error(
          uneven.first,
          "the times are uneven: "
              + uneven.count
              + " steps are not a whole number of the interval, "
              + clock.describe(interval)
              + ". Resample the data, or give --interval");
    }
    report(gaps, "gap in time", "kept as " + Words.count(inserted, "missing row"));
    report(breaks, "gap in time", "taken to start a new trajectory");
    report(restarts, "restart of the time", "taken to start a new trajectory");
    report(uneven, "uneven step in time", "taken to start a new trajectory");
    if (gaps.count + breaks.count + restarts.count + uneven.count == 0) {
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
    double steps = (time(row) - time(previous)) / interval;
    double missing = Math.rint(steps) - 1;
    if (steps == 0) {
      throw error(
          row,
          "the time is the same as on the row before. Remove the repeat, or give --trial if a column tells several series apart");
    }
    if (steps < 0) {
      if (time(row) > start + interval) {
        throw error(
            row,
            "the time goes backwards. Sort the rows, or give --trial if a column tells several series apart");
      }
      restarts.add(row);
    } else if (missing < 0 || Math.abs(steps - Math.rint(steps)) > Steps.TOLERANCE) {
      (missing > LONGEST_KEPT_GAP ? breaks : uneven).add(row);
    } else if (missing == 0) {
      return 0;
    } else if (options.is(ReadOption.GAPS, "break")
        || (missing > LONGEST_KEPT_GAP && !options.has(ReadOption.GAPS))) {
      breaks.add(row);
    } else {
      gaps.add(row);
      inserted += (long) Math.min(missing, Limits.VALUES);
      Limits.checkTable(table.rows() + inserted, table.columns().size(), notes);
      return (int) missing;
    }
    return -1;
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
          tally.count
              + " "
              + (tally.count == 1 ? what : what.replaceFirst(" (in|of) ", "s $1 "))
              + ", "
              + outcome
              + (tally.count == 1 ? ", at " : ", the first at ")
              + table.place(tally.first, clock.columns().get(0));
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
