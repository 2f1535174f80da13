package org.rafda.engine.internal.data.text;

import java.util.List;

/**
 * The lines that hold the data, between any titles and header above and any notes below.
 *
 * @param first the index in {@code lines} of the first data row
 * @param end the index after the last
 * @param width the usual number of cells in a row
 * @param filled that number without the empty cells that end every sampled row
 */
record Body(Lines lines, Delimiter delimiter, int first, int end, int width, int filled) {
  int rows() {
    return end - first;
  }

  String text(int row) {
    return lines.text(first + row);
  }

  List<String> cells(int row) {
    return delimiter.split(text(row));
  }

  int lineNumber(int row) {
    return lines.number(first + row);
  }
}
