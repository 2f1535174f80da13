package org.rafda.engine.internal.data.text;

import com.google.common.collect.Iterators;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/** Reads delimited text into a table. */
public final class TextFile {
  private TextFile() {}

  /** Reads the bytes of a text file, deciding whatever the options leave open. */
  public static DataTable read(byte[] bytes, Reading reading) {
    int skip = reading.options().count(ReadOption.SKIP);
    Lines lines = new Lines(Encoding.decode(bytes, reading), skip, reading);
    String first = lines.size() == 0 ? "" : lines.text(0).strip();
    if (first.matches("(?s)\\{.*|\\[([\\[{].*)?") || (first.startsWith("[") && lines.size() == 1)) {
      throw reading.error("it looks like JSON. Export it as CSV, with one row for each time.");
    }
    if (first.matches("(?is)<(\\?xml|!doctype|html).*")) {
      throw reading.error("it is a web page or XML. Download the raw data, or export them as CSV.");
    }
    Optional<Delimiter> given = reading.options().get(ReadOption.DELIMITER).map(Delimiter::named);
    Delimiter delimiter = given.orElseGet(new DelimiterChoice(lines, reading)::delimiter);
    reading.decide(ReadOption.DELIMITER, delimiter.name());
    return read(lines, delimiter);
  }

  /** Reads lines whose delimiter is settled. */
  static DataTable read(Lines lines, Delimiter delimiter) {
    Reading reading = lines.reading;
    boolean turned = reading.options().isTransposed();
    if (turned || reading.has(ReadOption.TIME_AXIS)) {
      reading.decide(ReadOption.TIME_AXIS, "each " + (turned ? "column" : "line") + " is one time");
    }
    Body body = (turned ? transposed(lines, delimiter) : new BodySearch(lines, delimiter)).find();
    DataTable table = body.table();
    warnOfItsShape(body, table.columns().size());
    // A delimiter at the end of each line makes no column.
    List<Column> columns = new ArrayList<>(table.columns());
    for (int j = columns.size() - 1;
        j > 0 && columns.get(j).heading().isEmpty() && columns.get(j).isEmpty();
        j--) {
      columns.remove(j);
    }
    return table.withColumns(columns);
  }

  private static void warnOfItsShape(Body body, int width) {
    Reading reading = body.lines().reading;
    int blank = body.lines().lastBlankBetween;
    if (width == 1 && blank > body.lineNumber(0) && blank < body.lineNumber(body.rows() - 1)) {
      reading.warn(
          "blank lines among the data, such as line %s, are skipped. If they stand for missing values, write NaN on them.",
          blank);
    }
    ReadOptions options = reading.options();
    if (width > Math.max(20, 2 * body.rows()) && !options.hasAxis() && options.grid().isEmpty()) {
      reading.warn(
          "it has %s columns and only %s. If each line is a variable, give --layout rows.",
          width, Words.count(body.rows(), "row"));
    }
  }

  /** Turns a text that has a line for each variable into one that has a line for each time. */
  private static BodySearch transposed(Lines lines, Delimiter delimiter) {
    Reading reading = lines.reading;
    List<List<String>> variables = new ArrayList<>();
    int longest = 0;
    for (int i = 0; i < lines.size(); i++) {
      variables.add(delimiter.split(lines.text(i)));
      longest = Math.max(longest, Cells.filledWidth(variables.get(i)));
      reading.checkSize(longest, variables.size());
    }
    List<Iterator<String>> kept = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      List<String> cells = variables.get(i);
      String line = lines.line(i).quoted();
      boolean series =
          cells.stream().filter(Cells::isValue).limit(2).count() == 2
              && (2 * cells.size() >= longest || Cells.isValue(cells.get(1)));
      if (series) {
        kept.add(cells.iterator());
      }
      if (series && cells.size() < longest) {
        reading.warn(
            "%s has %s cells where others have %s; its last values are taken as missing.",
            line, cells.size(), longest);
      } else if (!series && Cells.filledWidth(cells) > 0) {
        reading.warn("%s is not a series of values, and is left out.", line);
      }
    }
    Delimiter joining = delimiter.isBlanks() ? Delimiter.TAB : delimiter;
    StringBuilder text = new StringBuilder();
    for (int time = 0; time < longest; time++) {
      List<String> row = kept.stream().map(cells -> Iterators.getNext(cells, "")).toList();
      text.append(joining.join(row)).append('\n');
    }
    Reading turned = reading.about(" (with its columns as lines)");
    return new BodySearch(new Lines(text.toString(), 0, turned), joining);
  }
}
