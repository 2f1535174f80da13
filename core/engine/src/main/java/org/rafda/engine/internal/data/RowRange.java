package org.rafda.engine.internal.data;

import org.rafda.engine.internal.words.Words;

/** Data rows counted from 1, both ends included. */
public record RowRange(int from, int to) {
  /** Every row of any file. */
  public static final RowRange ALL = new RowRange(1, Integer.MAX_VALUE);

  /** Reads {@code FROM:TO}, where either end may be left out. */
  public static RowRange parse(String text) {
    String[] ends = text.strip().split(":", -1);
    if (ends.length == 2 && ends[0].matches("[0-9]{0,9}") && ends[1].matches("[0-9]{0,9}")) {
      int from = ends[0].isEmpty() ? ALL.from : Integer.parseInt(ends[0]);
      int to = ends[1].isEmpty() ? ALL.to : Integer.parseInt(ends[1]);
      if (from >= 1 && to >= from) {
        return new RowRange(from, to);
      }
    }
    throw Words.refusal(
        "--rows takes FROM:TO, counted from 1 with FROM at most TO, as in 1:8000; not '%s'.", text);
  }

  public boolean contains(int row) {
    return row >= from && row <= to;
  }

  /** The last row that a file must have. An open range runs to its end, however long that is. */
  int lastNeeded() {
    return to == ALL.to ? from : to;
  }

  /** Whether it asks for some of the rows of each file, and one of so many rows has them. */
  public boolean liesWithin(int rows) {
    return !equals(ALL) && lastNeeded() <= rows;
  }
}
