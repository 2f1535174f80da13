package org.rafda.engine.internal.data.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Notes;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/** Reads delimited text into a table. */
public final class TextFile {
  private TextFile() {}

  /** Reads the bytes of a text file, deciding whatever {@code options} leaves open. */
  public static DataTable read(byte[] bytes, ReadOptions options, Notes notes) {
    Lines lines =
        new Lines(Encoding.decode(bytes, options, notes), options.count(ReadOption.SKIP, 0), notes);
    refuseMarkup(lines, notes);
    Delimiter delimiter =
        DelimiterChoice.of(
            lines, lines.sample(options.isTransposed() ? 0 : options.headerLine()), options, notes);
    notes.decide(ReadOption.DELIMITER, delimiter.name());
    return read(lines, delimiter, options, notes);
  }

  /** Reads lines whose delimiter is settled. */
  static DataTable read(Lines lines, Delimiter delimiter, ReadOptions options, Notes notes) {
    if (options.has(ReadOption.TIME_AXIS) || options.isTransposed()) {
      notes.decide(
          ReadOption.TIME_AXIS,
          "each " + (options.isTransposed() ? "column" : "line") + " is one time");
    }
    if (!options.isTransposed()) {
      return table(lines, delimiter, options, notes);
    }
    Delimiter joining = delimiter.isBlanks() ? Delimiter.TAB : delimiter;
    Notes turned = notes.about("with its columns as lines");
    return table(
        new Lines(Transposition.of(lines, delimiter, joining, notes), 0, turned),
        joining,
        options,
        turned);
  }

  private static DataTable table(
      Lines lines, Delimiter delimiter, ReadOptions options, Notes notes) {
    Cells cells = new Cells(options.list(ReadOption.MISSING));
    RowShape shape = new RowShape(lines.sample(options.headerLine()), delimiter, cells);
    Body body = new BodySearch(lines, shape, options, notes).find();
    Limits.checkTable(body.rows(), body.width(), notes);
    DecimalMark mark = DecimalChoice.of(body, options, notes);
    notes.decide(ReadOption.DECIMAL, mark.name().toLowerCase(Locale.ROOT));

    List<ColumnBuilder> builders = new ArrayList<>();
    for (String heading : new Header(body, notes).headings(options)) {
      builders.add(new ColumnBuilder(builders.size() + 1, heading, body, mark, cells));
    }
    int[] lineNumbers = fill(builders, body, mark, options.is(ReadOption.LAYOUT, "years"), notes);
    List<Column> columns = builders.stream().map(builder -> builder.build(options, notes)).toList();
    if (columns.size() == 1
        && lines.lastBlankBetween() > body.lineNumber(0)
        && lines.lastBlankBetween() < body.lineNumber(body.rows() - 1)) {
      notes.warn(
          "blank lines among the data, such as line "
              + lines.lastBlankBetween()
              + ", are skipped. If they stand for missing values, write NaN on them.");
    }
    if (columns.size() > Math.max(20, 2 * body.rows())
        && !options.hasAxis()
        && options.grid().isEmpty()) {
      notes.warn(
          "it has %s columns and only %s. If each line is a variable, give --layout rows."
              .formatted(columns.size(), Words.count(body.rows(), "row")));
    }
    return DataTable.ofLines(withoutPadding(columns), lineNumbers, body.seams());
  }

  private static int[] fill(
      List<ColumnBuilder> builders, Body body, DecimalMark mark, boolean years, Notes notes) {
    int[] lineNumbers = new int[body.rows()];
    double[] values = new double[builders.size()];
    for (int row = 0; row < lineNumbers.length; row++) {
      lineNumbers[row] = body.lineNumber(row);
      if (values.length >= body.filled() && body.scan(row, mark, values)) {
        for (int j = 0; j < values.length; j++) {
          builders.get(j).set(row, values[j]);
        }
      } else {
        fillByCells(builders, body, row, years, notes);
      }
    }
    return lineNumbers;
  }

  /** Where each line is a year, the last may stop at the month that it has reached. */
  private static void fillByCells(
      List<ColumnBuilder> builders, Body body, int row, boolean years, Notes notes) {
    int width = builders.size();
    List<String> cells = body.cells(row);
    int filled = Cells.filledWidth(cells);
    boolean last = row == body.rows() - 1;

    if (filled > width || (filled > 0 && cells.size() < body.filled() && !(years && last))) {
      throw notes.error(
          "line " + body.lineNumber(row) + ", column " + (Math.min(cells.size(), width) + 1),
          "the row has %s where the others have %s (delimiter: %s). %s%s"
              .formatted(
                  Words.count(cells.size(), "cell"),
                  width,
                  body.delimiter().name(),
                  (row == 0
                      ? "If it is a title, give --skip " + body.lineNumber(row) + "."
                      : "Mend or remove it, and write NaN for a missing value."),
                  (last && width > 12 && cells.get(0).matches("[12][0-9]{3}")
                      ? " If each line is a year of months, give --layout years."
                      : "")));
    }
    for (int j = 0; j < width; j++) {
      builders.get(j).set(row, j < filled ? cells.get(j) : "");
    }
  }

  /** A delimiter at the end of each line makes no column. */
  private static List<Column> withoutPadding(List<Column> columns) {
    int width = columns.size();
    while (width > 1
        && columns.get(width - 1).heading().isEmpty()
        && columns.get(width - 1).isEmpty()) {
      width--;
    }
    return columns.subList(0, width);
  }

  private static void refuseMarkup(Lines lines, Notes notes) {
    String first = lines.size() == 0 ? "" : lines.text(0).strip().toLowerCase(Locale.ROOT);
    if (first.startsWith("{")
        || first.equals("[")
        || first.startsWith("[[")
        || first.startsWith("[{")
        || (first.startsWith("[") && lines.size() == 1)) {
      throw notes.error("it looks like JSON. Export it as CSV, with one row for each time.");
    }
    if (first.startsWith("<?xml") || first.startsWith("<!doctype") || first.startsWith("<html")) {
      throw notes.error("it is a web page or XML. Download the raw data, or export them as CSV.");
    }
  }
}
