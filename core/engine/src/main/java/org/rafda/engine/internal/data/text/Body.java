package org.rafda.engine.internal.data.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/**
 * The lines that hold the data, without any titles, headers and notes around or among them.
 *
 * @param top the index in {@code lines} of the first line that may be the header
 * @param indices that of each row
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Body(Lines lines, RowShape shape, int top, int[] indices) {
  private static final int ENOUGH_CELLS = 200;

  int rows() {
    return indices.length;
  }

  Lines.Line line(int row) {
    return lines.line(indices[row]);
  }

  int lineNumber(int row) {
    return lines.number(indices[row]);
  }

  List<String> cells(int row) {
    return shape.delimiter.split(lines.text(indices[row]));
  }

  /** Reads the rows into columns. */
  DataTable table() {
    Reading reading = lines.reading;
    reading.checkSize(rows(), shape.width);
    DecimalMark mark = decimalMark();
    reading.decide(ReadOption.DECIMAL, mark.name().toLowerCase(Locale.ROOT));
    List<ColumnBuilder> builders = new ArrayList<>();
    for (String heading : new Header(this).headings()) {
      builders.add(new ColumnBuilder(builders.size() + 1, heading, this, mark));
    }
    double[] values = new double[builders.size()];
    BitSet resumed = new BitSet();
    for (int row = 0; row < rows(); row++) {
      resumed.set(row, row > 0 && indices[row] > indices[row - 1] + 1);
      if (lines.scan(indices[row], shape.delimiter, mark, values)) {
        for (int j = 0; j < values.length; j++) {
          builders.get(j).set(row, values[j]);
        }
      } else {
        List<String> cells = checkedCells(row, values.length);
        for (int j = 0; j < values.length; j++) {
          builders.get(j).set(row, j < cells.size() ? cells.get(j) : "");
        }
      }
    }
    List<Column> columns = builders.stream().map(ColumnBuilder::build).toList();
    return DataTable.ofLines(
        reading, columns, Arrays.stream(indices).map(lines::number).toArray(), resumed);
  }

  /** Where each line is a year, the last may stop at the month that it has reached. */
  private List<String> checkedCells(int row, int width) {
    List<String> cells = cells(row);
    int filled = Cells.filledWidth(cells);
    boolean last = row == rows() - 1;
    boolean mayStop = filled == 0 || (last && lines.reading.is(ReadOption.LAYOUT, "years"));
    if (filled <= width && (mayStop || cells.size() >= shape.filled)) {
      return cells;
    }
    String remedy =
        row == 0
            ? "If it is a title, give --skip " + lineNumber(row) + "."
            : "Mend or remove it, and write NaN for a missing value.";
    if (last && width > 12 && cells.get(0).matches(RowShape.YEAR)) {
      remedy += " If each line is a year of months, give --layout years.";
    }
    Reading place = lines.reading.at(lineNumber(row), Math.min(cells.size(), width) + 1);
    throw place.error(
        "the row has %s where the others have %s (delimiter: %s). %s",
        Words.count(cells.size(), "cell"), width, shape.delimiter.name(), remedy);
  }

  /** Picks the decimal mark from the cells that can be read only one way. */
  private DecimalMark decimalMark() {
    Reading reading = lines.reading;
    char telltale = shape.delimiter.equals(Delimiter.COMMA) ? '"' : ',';
    if (reading.has(ReadOption.DECIMAL) || !lines.has(telltale, indices)) {
      return reading.is(ReadOption.DECIMAL, "comma") ? DecimalMark.COMMA : DecimalMark.POINT;
    }
    int points = 0;
    int commas = 0;
    InvalidInputException doubt = null;
    for (int row = 0; row < rows() && points + commas < ENOUGH_CELLS; row++) {
      List<String> cells = cells(row);
      for (String cell : cells) {
        boolean point = !Double.isNaN(DecimalMark.POINT.parse(cell));
        boolean comma = !Double.isNaN(DecimalMark.COMMA.parse(cell));
        points += point && !comma ? 1 : 0;
        commas += comma && !point ? 1 : 0;
        if (doubt == null && point && comma && cell.contains(",")) {
          Reading place = reading.at(lineNumber(row), cells.indexOf(cell) + 1);
          doubt =
              place.error(
                  "%s is ambiguous: its comma may mark decimals or thousands. Give --decimal comma or --decimal point.",
                  Words.quote(cell));
        }
      }
    }
    if (points + commas > 0 || doubt == null) {
      return commas > points ? DecimalMark.COMMA : DecimalMark.POINT;
    }
    if (shape.delimiter.character() == ';') {
      return DecimalMark.COMMA; // Semicolons are used because the comma is taken.
    }
    throw doubt;
  }
}
