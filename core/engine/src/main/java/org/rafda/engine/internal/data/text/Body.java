package org.rafda.engine.internal.data.text;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rafda.engine.internal.data.table.DecimalMark;

/**
 * The lines that hold the data, without any titles, headers and notes around or among them.
 *
 * @param top the index in {@code lines} of the first line that may be the header
 * @param indices that of each row
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Body(Lines lines, RowShape shape, int top, int[] indices) {

  Delimiter delimiter() {
    return shape.delimiter();
  }

  int width() {
    return shape.width();
  }

  int filled() {
    return shape.filled();
  }

  int rows() {
    return indices.length;
  }

  /** The lines between the first row and any other table above it; of many, the nearest. */
  List<Lines.Line> above() {
    return IntStream.range(Math.max(top, indices[0] - 100), indices[0])
        .mapToObj(lines::line)
        .toList();
  }

  /** The numbers of the lines at which the rows resume after other lines. */
  Set<Integer> seams() {
    return IntStream.range(1, indices.length)
        .filter(row -> indices[row] > indices[row - 1] + 1)
        .mapToObj(this::lineNumber)
        .collect(Collectors.toSet());
  }

  String text(int row) {
    return lines.text(indices[row]);
  }

  List<String> cells(int row) {
    return delimiter().split(text(row));
  }

  /** Reads a row that is nothing but plain numbers, one for each value; else false. */
  boolean scan(int row, DecimalMark mark, double[] values) {
    return lines.scan(indices[row], delimiter(), mark, values);
  }

  /** Whether some row holds a character. */
  boolean has(char character) {
    return indices.length > 0
        && lines.has(character, indices[0], indices[indices.length - 1])
        && IntStream.range(0, indices.length).anyMatch(row -> text(row).indexOf(character) >= 0);
  }

  int lineNumber(int row) {
    return lines.number(indices[row]);
  }
}
