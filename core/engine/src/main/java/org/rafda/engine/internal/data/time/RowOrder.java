package org.rafda.engine.internal.data.time;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/**
 * Where a column gives the time, puts the oldest row first and drops blank rows. It also drops rows
 * that a file has twice, as where two downloads overlap or a run is continued.
 */
final class RowOrder {
  private final DataTable table;
  private final double[] times;

  /** The columns in which two rows must agree: all but those that count rows. */
  private final List<Column> compared;

  private final BitSet identical = new BitSet();
  private final BitSet restated = new BitSet();

  private RowOrder(ClockSearch search, RowTimes clock) {
    table = search.table;
    times = clock.times();
    compared = new ArrayList<>(table.columns());
    compared.removeAll(search.echoes(clock));
  }

  /** The search for the clock of the table that results. */
  static ClockSearch tidied(DataTable read) {
    Reading reading = read.reading();
    int[] filled = read.filledRows();
    if (filled.length == 0) {
      read.columns().forEach(Column::requireSound);
      throw reading.error("every value is missing.");
    }
    boolean whole = filled.length == read.rows();
    ClockSearch search = new ClockSearch(whole ? read : read.select(filled));
    if (search.clock.isEmpty()) {
      return whole ? search : new ClockSearch(read);
    }
    if (search.trials.steps(search.clock.get().times()).falling() >= 0.9) {
      reading.warn(
          "the newest row comes first, so the rows are reversed; --rows and --origins count from the oldest.");
      int[] reversed = filled.clone();
      Ints.reverse(reversed);
      search = new ClockSearch(read.select(reversed));
    }
    if (search.clock.isEmpty() || reading.is(ReadOption.GAPS, "keep")) {
      return search;
    }
    int[] kept = new RowOrder(search, search.clock.get()).unrepeated(search.trials);
    return kept.length < filled.length ? new ClockSearch(search.table.select(kept)) : search;
  }

  private int[] unrepeated(Trials trials) {
    trials.groups().forEach(this::findRepeats);
    warn(identical, "identical to an earlier one, at the same time");
    warn(restated, "at the start of a table, at the time at which the one before ended");
    return IntStream.range(0, times.length)
        .filter(n -> !identical.get(n) && !restated.get(n))
        .toArray();
  }

  /** A stretch is a repeat only as a whole: another trajectory may well start from the same row. */
  private void findRepeats(int[] rows) {
    int[] kept = new int[rows.length];
    int size = 0;
    for (int i = 0; i < rows.length; ) {
      int from = size;
      while (from > 0
          && times[kept[from - 1]] >= times[rows[i]]
          && (from == size || times[kept[from - 1]] < times[kept[from]])) {
        from--;
      }
      int end = i;
      while (from < size && end < rows.length && isSame(kept[from], rows[end])) {
        from++;
        end++;
      }
      double latest = size == 0 ? Double.NaN : times[kept[size - 1]];
      if (end > i && (end == rows.length || from == size || times[rows[end]] > latest)) {
        Arrays.stream(rows, i, end).forEach(identical::set);
        i = end;
      } else if (times[rows[i]] == latest && table.resumes().test(rows[i])) {
        restated.set(rows[i++]);
      } else {
        kept[size++] = rows[i++];
      }
    }
  }

  private boolean isSame(int row, int other) {
    return times[row] == times[other]
        && compared.stream().allMatch(c -> Double.compare(c.values()[row], c.values()[other]) == 0);
  }

  private void warn(BitSet rows, String what) {
    if (!rows.isEmpty()) {
      String count = Words.count(rows.cardinality(), "repeated row");
      String each = rows.cardinality() == 1 ? "" : "each ";
      String first = table.places().apply(rows.nextSetBit(0));
      table.reading().warn("%s left out, %s%s, from %s.", count, each, what, first);
    }
  }
}
