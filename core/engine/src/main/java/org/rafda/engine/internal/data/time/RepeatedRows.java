package org.rafda.engine.internal.data.time;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.words.Words;

/** Finds the rows that a file has twice, as where two downloads overlap or a run is continued. */
final class RepeatedRows {
  private final DataTable table;
  private final double[] times;
  private final List<Column> compared;
  private final BitSet identical = new BitSet();
  private final BitSet restated = new BitSet();

  /** Takes the columns in which two rows must agree: all but those that count rows. */
  RepeatedRows(DataTable table, RowTimes clock, List<Column> compared) {
    this.table = table;
    this.times = clock.times();
    this.compared = compared;
  }

  /** The rows to keep, with a warning of any others. */
  int[] kept(Trials trials, Notes notes) {
    trials.groups().forEach(this::search);
    warn(identical, "identical to an earlier one, at the same time", notes);
    warn(restated, "at the start of a table, at the time at which the one before ended", notes);
    return IntStream.range(0, table.rows())
        .filter(row -> !identical.get(row) && !restated.get(row))
        .toArray();
  }

  /** A stretch is a repeat only as a whole: another trajectory may well start from the same row. */
  private void search(int[] rows) {
    int[] kept = new int[rows.length];
    int size = 0;
    for (int i = 0; i < rows.length; ) {
      int from = size;
      while (from > 0
          && times[kept[from - 1]] >= times[rows[i]]
          && (from == size || times[kept[from - 1]] < times[kept[from]])) {
        from--;
      }
      int same = 0;
      while (from + same < size
          && i + same < rows.length
          && isSame(kept[from + same], rows[i + same])) {
        same++;
      }
      if (same > 0
          && (i + same == rows.length
              || from + same == size
              || times[rows[i + same]] > times[kept[size - 1]])) {
        Arrays.stream(rows, i, i + same).forEach(identical::set);
        i += same;
      } else if (size > 0 && times[rows[i]] == times[kept[size - 1]] && table.resumes(rows[i])) {
        restated.set(rows[i++]);
      } else {
        kept[size++] = rows[i++];
      }
    }
  }

  private boolean isSame(int row, int other) {
    return times[row] == times[other]
        && compared.stream()
            .allMatch(column -> Double.compare(column.values()[row], column.values()[other]) == 0);
  }

  private void warn(BitSet rows, String what, Notes notes) {
    if (!rows.isEmpty()) {
      notes.warn(
          "%s left out, %s%s, from %s."
              .formatted(
                  Words.count(rows.cardinality(), "repeated row"),
                  (rows.cardinality() == 1 ? "" : "each "),
                  what,
                  table.place(rows.nextSetBit(0))));
    }
  }
}
