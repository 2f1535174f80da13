package org.rafda.engine.internal.data.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/**
 * Finds where the data start and end. A line that is mostly values always counts as data, so that a
 * damaged first or last row is reported and never passed over as a title or a note.
 */
final class BodySearch {
  private static final Set<String> SUMMARIES = Set.of("total", "totals", "sum", "mean", "average");

  private final Lines lines;
  private final Delimiter delimiter;
  private final Cells cells;

  /** The columns that hold values, and not words, in most sampled rows. */
  private final BitSet valued = new BitSet();

  private final int width;
  private int filled;

  BodySearch(Lines lines, Delimiter delimiter, Cells cells) {
    this.lines = lines;
    this.delimiter = delimiter;
    this.cells = cells;
    List<List<String>> sample = new ArrayList<>();
    for (List<String> row : delimiter.split(lines.sample(0))) {
      if (hasValue(row)) {
        sample.add(row);
      }
    }
    width = Cells.usualWidth(sample);
    int[] votes = new int[width];
    for (List<String> row : sample) {
      if (row.size() == width) {
        filled = Math.max(filled, Cells.filledWidth(row));
        for (int j = 0; j < width; j++) {
          votes[j] += cells.isMissing(row.get(j)) ? 0 : Cells.isValue(row.get(j)) ? 1 : -1;
        }
      }
    }
    for (int j = 0; j < width; j++) {
      valued.set(j, votes[j] > 0);
    }
  }

  Body find(ReadOptions options, Notes notes) {
    int first = start(options);
    if (first == lines.size() || width == 0) {
      throw notes.error(
          lines.size() == 0
              ? "it has no data rows: it is empty, or holds only comments."
              : "it has no data rows: no line from line "
                  + lines.number(0)
                  + " ("
                  + Words.quote(lines.text(0))
                  + ") on is a row of numbers. Check the file, or give --delimiter.");
    }
    int end = lines.size();
    int note = -1;
    while (end > first + 1 && (isBare(row(end - 1)) || isNote(row(end - 1)))) {
      end--;
      note = isBare(row(end)) ? note : end;
    }
    if (note >= 0) {
      notes.warn(
          "line "
              + lines.number(note)
              + " ("
              + Words.quote(lines.text(note))
              + ") and any below it are not data, and are left out.");
    }
    return new Body(lines, delimiter, first, end, width, filled);
  }

  private int start(ReadOptions options) {
    boolean headless = options.is(ReadOption.HEADER, "none");
    int header = headless ? 0 : options.count(ReadOption.HEADER, 0);
    int top = 0;
    while (top < lines.size() && lines.number(top) <= header) {
      top++;
    }
    int first = top;
    while (first < lines.size() && !isClean(row(first))) {
      first++;
    }
    if (first == lines.size()) {
      first = top; // No row is sound, so let the first that has a value be reported.
      while (first < lines.size() && !hasValue(row(first))) {
        first++;
      }
      return first;
    }
    int clean = first;
    for (int i = first - 1; i >= top && (isDamaged(row(i)) || isBare(row(i))); i--) {
      first = isBare(row(i)) && !followsHeader(i, top) ? first : i;
    }
    boolean numbered =
        !options.has(ReadOption.HEADER)
            && first + 1 < lines.size()
            && numbersTheColumns(row(first), first < clean, row(first + 1))
            && !followsHeader(first, top);
    return numbered ? first + 1 : first;
  }

  private boolean followsHeader(int index, int top) {
    return index > top && Cells.filledWidth(row(index - 1)) >= filled && !hasValue(row(index - 1));
  }

  private boolean isClean(List<String> row) {
    for (int j = valued.nextSetBit(0); j >= 0 && j < row.size(); j = valued.nextSetBit(j + 1)) {
      if (cells.isWords(row.get(j))) {
        return false;
      }
    }
    return row.size() >= filled && Cells.filledWidth(row) <= width && hasValue(row);
  }

  /** Whether at least half of what should be values are values, or marks for missing ones. */
  private boolean isDamaged(List<String> row) {
    int balance = 0;
    for (int j = 0; j < row.size(); j++) {
      if (!row.get(j).isEmpty() && !row.get(j).equals("-") && (valued.get(j) || j >= width)) {
        balance += cells.isWords(row.get(j)) ? -1 : 1;
      }
    }
    boolean title = row.size() != width && !row.isEmpty() && cells.isWords(row.get(0));
    return !title && (balance > 0 || (balance == 0 && hasValue(row)));
  }

  /** Whether the row is a header such as pandas writes for unnamed columns: 0, 1, 2, ... */
  private boolean numbersTheColumns(List<String> row, boolean hasWords, List<String> next) {
    int from = !row.isEmpty() && (row.get(0).isEmpty() || hasWords) ? 1 : 0;
    int base = from == 1 && row.size() > 2 && row.get(1).equals("1") ? 1 : 0;
    for (int j = from; j < row.size(); j++) {
      if (!row.get(j).equals(Integer.toString(base + j - from))) {
        return false;
      }
    }
    return row.size() == width
        && width > 1
        && (from == 1 || next.stream().allMatch(cell -> cell.contains(".") || cell.contains(",")));
  }

  private boolean isNote(List<String> row) {
    String label = row.get(0).toLowerCase(Locale.ROOT).replace(":", "");
    boolean words = cells.isWords(row.get(0)) && Character.isLetter(row.get(0).charAt(0));
    return SUMMARIES.contains(label)
        || (words
            && (valued.get(0) || !hasValue(row))
            && (Cells.filledWidth(row) < filled || row.size() > width));
  }

  private static boolean isBare(List<String> row) {
    return Cells.filledWidth(row) == 0;
  }

  private static boolean hasValue(List<String> row) {
    for (String cell : row) {
      if (Cells.isValue(cell)) {
        return true;
      }
    }
    return false;
  }

  private List<String> row(int index) {
    return delimiter.split(lines.text(index));
  }
}
