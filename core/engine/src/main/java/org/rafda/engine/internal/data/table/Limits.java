package org.rafda.engine.internal.data.table;

import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.words.Words;

/** The sizes beyond which a data file is refused. They are far above what a fit can use. */
public final class Limits {

  /** Values in a table, counting those that stand for gaps in time. */
  public static final int VALUES = 50_000_000;

  /** Lines in a text file. */
  public static final int LINES = 20_000_000;

  /** Characters in a line. */
  public static final int LINE_LENGTH = 4 << 20;

  /** Columns in a table. */
  public static final int COLUMNS = 100_000;

  private Limits() {}

  /** Refuses a table that would be too large, before it is made. */
  public static void checkTable(long rows, long columns, Notes notes) {
    if (columns > COLUMNS) {
      throw notes.error(
          "it has %s columns, over the limit of %s. Write one row for each time, or give --layout rows if each is a variable."
              .formatted(columns, COLUMNS));
    }
    if (rows * columns > VALUES) {
      throw notes.error(
          "%s rows of %s columns are over the limit of %s values. Export fewer rows or columns."
              .formatted(rows, columns, VALUES));
    }
  }

  /** The error for a file that is within the limits, but does not fit in the heap. */
  public static InvalidInputException tooLittleMemory(Notes notes) {
    return notes.error(
        "reading it needs more memory than the heap's "
            + Words.size(Runtime.getRuntime().maxMemory())
            + ". Give Java more, as with RAFDA_OPTS=-Xmx8g, or export fewer rows or columns.");
  }
}
