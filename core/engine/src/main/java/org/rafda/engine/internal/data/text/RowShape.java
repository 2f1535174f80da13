package org.rafda.engine.internal.data.text;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;

/** What the data rows of a file look like, and how far any one line is from that. */
final class RowShape {
  /** What a line is, taken by itself. */
  enum Fit {
    /** It has a value, or a mark for a missing one, wherever the rows do. */
    ROW,
    /** It is empty or mostly values: beside a row it is data, so that any fault is reported. */
    DAMAGED,
    /** It is a title, a header or a note. */
    OTHER
  }

  static final String YEAR = "[12][0-9]{3}";
  private static final Set<String> SUMMARIES = Set.of("total", "totals", "sum", "mean", "average");

  final Delimiter delimiter;

  /** The usual number of cells in a row. */
  final int width;

  /** That number without the empty cells that end every sampled row. */
  final int filled;

  /** The columns that hold values, and not words, in the sampled rows. */
  private final BitSet valued = new BitSet();

  private final List<String> markers;

  RowShape(List<String> sample, Delimiter delimiter, Reading reading) {
    this.delimiter = delimiter;
    markers = reading.options().list(ReadOption.MISSING);
    List<List<String>> all = delimiter.split(sample).stream().filter(Cells::hasValue).toList();
    width = Cells.usualWidth(all);
    List<List<String>> rows = all.stream().filter(row -> row.size() == width).toList();
    filled = rows.stream().mapToInt(Cells::filledWidth).max().orElse(0);
    for (int j = 0; j < width; j++) {
      int votes = 0;
      for (List<String> row : rows) {
        votes += isMissing(row.get(j)) ? 0 : Cells.isValue(row.get(j)) ? 1 : -1;
      }
      valued.set(j, votes > 0);
    }
  }

  boolean isMissing(String cell) {
    return Cells.isMissing(cell, markers);
  }

  private boolean isWords(String cell) {
    return !Cells.isValue(cell) && !isMissing(cell);
  }

  Fit fit(List<String> line) {
    List<String> telling =
        IntStream.range(0, line.size())
            .filter(j -> valued.get(j) || j >= width)
            .mapToObj(line::get)
            .filter(cell -> !cell.isEmpty() && !cell.equals("-"))
            .toList();
    long words = telling.stream().filter(this::isWords).count();
    boolean hasValue = Cells.hasValue(line);
    if (words == 0 && hasValue && line.size() >= filled && Cells.filledWidth(line) <= width) {
      return Fit.ROW;
    }
    boolean mostly = 2 * words < telling.size() || (2 * words == telling.size() && hasValue);
    return Cells.filledWidth(line) == 0 || (mostly && !isTitle(line)) ? Fit.DAMAGED : Fit.OTHER;
  }

  /** A year and its first month or two are a row, where a span of years is a title. */
  private boolean isTitle(List<String> line) {
    boolean months = line.size() > 1 && line.get(0).matches(YEAR) && !line.get(1).matches(YEAR);
    return line.size() != width && (startsWithWords(line) || (3 * line.size() < filled && !months));
  }

  /** Whether a line has as many cells as a row, whatever they hold. */
  boolean isFull(List<String> line) {
    return Cells.filledWidth(line) >= filled && Cells.filledWidth(line) <= width;
  }

  /** Whether a line could name the columns; an index may have no name, and a comment no cells. */
  boolean isHeader(List<String> line) {
    int names = Cells.filledWidth(line);
    boolean fits = names >= Math.max(Math.min(2, filled), filled - 1) && names <= width + 1;
    return fits && !Cells.hasValue(line) && Header.namesVariables(line);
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

  boolean startsWithWords(List<String> line) {
    return isWords(line.get(0));
  }
}
