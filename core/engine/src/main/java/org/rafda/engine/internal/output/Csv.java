package org.rafda.engine.internal.output;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.rafda.engine.internal.data.table.DecimalMark;
import org.rafda.engine.internal.data.table.Label;

/**
 * Spells a table as delimited text, which it passes on when there is enough of it, or it has waited
 * long enough.
 */
public final class Csv implements Tabular.Lines {
  private static final int CHUNK = 1 << 13;
  private static final long PATIENCE_NANOS = 100_000_000;
  private static final CharMatcher SPECIAL = CharMatcher.anyOf(",\"\n\r");

  private final String delimiter;
  private final Writer out;
  private final StringBuilder text = new StringBuilder();
  private long passed = System.nanoTime();
  private int cells;

  /** Carries a failure to write through the table's own code, apart from any failure of that. */
  private static final class Unwritten extends UncheckedIOException {
    Unwritten(IOException failure) {
      super(failure);
    }
  }

  private Csv(String delimiter, Writer out) {
    this.delimiter = delimiter;
    this.out = out;
  }

  /**
   * Returns a cell of text, quoted if need be. An apostrophe goes before anything that a
   * spreadsheet would run as a formula; a signed number is left alone.
   */
  public static String cell(String text) {
    boolean formula =
        !text.isEmpty()
            && "=+-@\t\r".indexOf(text.charAt(0)) >= 0
            && Double.isNaN(DecimalMark.POINT.ungrouped(text));
    String cell = formula ? "'" + text : text;
    boolean plain = SPECIAL.matchesNoneOf(cell) && !cell.startsWith("#") && !cell.startsWith("%");
    return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }

  /** The header waits for the first line, so that a refusal writes nothing. */
  static void write(Tabular table, String delimiter, Writer out) throws IOException {
    Csv csv = new Csv(delimiter, out);
    csv.text.append(String.join(delimiter, Lists.transform(table.header(), Csv::cell)) + "\n");
    try {
      table.write(csv);
      csv.pass();
    } catch (Unwritten e) {
      throw e.getCause();
    }
  }

  private void pass() {
    try {
      out.append(text).flush();
      if (out instanceof PrintWriter stream && stream.checkError()) {
        throw new IOException("the stream is closed");
      }
    } catch (IOException e) {
      throw new Unwritten(e);
    }
    text.setLength(0);
    passed = System.nanoTime();
  }

  @Override
  public void add(double value) {
    append(Double.isNaN(value) ? "" : Double.toString(value));
  }

  @Override
  public void add(Label label) {
    append(cell(label.text()));
  }

  @Override
  public void end() {
    // A lone empty cell is quoted, or every reader would skip it as a blank line.
    boolean blank = text.length() == 0 || text.charAt(text.length() - 1) == '\n';
    text.append(blank ? "\"\"\n" : "\n");
    cells = 0;
    if (text.length() >= CHUNK || System.nanoTime() - passed > PATIENCE_NANOS) {
      pass();
    }
  }

  private void append(String cell) {
    text.append(cells++ == 0 ? "" : delimiter).append(cell);
  }
}
