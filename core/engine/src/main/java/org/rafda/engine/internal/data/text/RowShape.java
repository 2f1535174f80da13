package org.rafda.engine.internal.data.text;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What the data rows of a file look like, and how far any one line is from that. */
final class RowShape {
  /** What a line is, taken by itself. */
  enum Fit {
    /** It has a value, or a mark for a missing one, wherever the rows do. */
    ROW,
    /** It is mostly values: beside a row it is data, so that its fault is reported. */
    DAMAGED,
    /** It has only empty cells. */
    BARE,
    /** It is a title, a header or a note. */
    OTHER
  }

  private static final Set<String> SUMMARIES = Set.of("total", "totals", "sum", "mean", "average");

  private final Delimiter delimiter;
  private final Cells cells;

  /** The columns that hold values, and not words, in the sampled rows. */
  private final BitSet valued = new BitSet();

  private final int width;
  private int filled;

  RowShape(List<String> sample, Delimiter delimiter, Cells cells) {
    this.delimiter = delimiter;
    this.cells = cells;
    List<List<String>> rows = delimiter.split(sample).stream().filter(RowShape::hasValue).toList();
    width = Cells.usualWidth(rows);
    int[] votes = new int[width];
    for (List<String> row : rows) {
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

  Delimiter delimiter() {
    return delimiter;
  }

  /** The usual number of cells in a row. */
  int width() {
    return width;
  }

  /** That number without the empty cells that end every sampled row. */
  int filled() {
    return filled;
  }

  Fit fit(List<String> line) {
    if (Cells.filledWidth(line) == 0) {
      return Fit.BARE;
    }
    int values = 0;
    int words = 0;
    for (int j = 0; j < line.size(); j++) {
      if (!line.get(j).isEmpty() && !line.get(j).equals("-") && (valued.get(j) || j >= width)) {
        if (cells.isWords(line.get(j))) {
          words++;
        } else {
          values++;
        }
      }
    }
    if (words == 0 && line.size() >= filled && Cells.filledWidth(line) <= width && hasValue(line)) {
      return Fit.ROW;
    }
    boolean title =
        line.size() != width
            && (startsWithWords(line) || (3 * line.size() < filled && !startsWithYear(line)));
    return !title && (values > words || (values == words && hasValue(line)))
        ? Fit.DAMAGED
        : Fit.OTHER;
  }

  /** Whether a line has as many cells as a row, whatever they hold. */
  boolean isFull(List<String> line) {
    return Cells.filledWidth(line) >= filled && Cells.filledWidth(line) <= width;
  }

  /** Whether a line could name the columns; an index may have no name, and a comment no cells. */
  boolean isHeader(List<String> line) {
    int names = Cells.filledWidth(line);
    return names >= Math.max(Math.min(2, filled), filled - 1)
        && names <= width + 1
        && !hasValue(line)
        && Header.namesVariables(line);
  }

  /** Whether a line that ends a table sums it up, or is a remark with a number in it. */
  boolean isFooter(List<String> line) {
    return SUMMARIES.contains(line.get(0).toLowerCase(Locale.ROOT).replace(":", ""))
        || (isLabelled(line) && !isFull(line));
  }

  /** Whether a line has a word in the place of the first value. */
  boolean isLabelled(List<String> line) {
    return valued.get(0) && startsWithWords(line) && !Cells.isNumeral(line.get(0));
  }

  /** A year and its first month or two are a row, where a span of years is a title. */
  private static boolean startsWithYear(List<String> line) {
    return line.size() > 1
        && line.get(0).matches("[12][0-9]{3}")
        && !line.get(1).matches("[12][0-9]{3}");
  }

  boolean startsWithWords(List<String> line) {
    return cells.isWords(line.get(0));
  }

  static boolean hasValue(List<String> line) {
    return line.stream().anyMatch(Cells::isValue);
  }
}
