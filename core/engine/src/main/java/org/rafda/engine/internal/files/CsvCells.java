package org.rafda.engine.internal.files;

import org.rafda.engine.internal.data.table.DecimalMark;

/** Writes the cells of CSV output. */
public final class CsvCells {
  private CsvCells() {}

  /**
   * A cell of text, quoted if need be. An apostrophe goes before anything that a spreadsheet would
   * run as a formula; a signed number is left alone.
   */
  public static String text(String text) {
    boolean formula =
        !text.isEmpty()
            && "=+-@\t\r".indexOf(text.charAt(0)) >= 0
            && Double.isNaN(DecimalMark.POINT.ungrouped(text));
    String cell = formula ? "'" + text : text;
    boolean plain =
        cell.indexOf(',') < 0
            && cell.indexOf('"') < 0
            && cell.indexOf('\n') < 0
            && cell.indexOf('\r') < 0
            && !cell.startsWith("#")
            && !cell.startsWith("%");
    return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }

  /** A number with all its digits, or an empty cell for NaN. */
  public static String number(double value) {
    return Double.isNaN(value) ? "" : Double.toString(value);
  }
}
