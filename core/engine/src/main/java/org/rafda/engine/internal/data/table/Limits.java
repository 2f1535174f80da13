package org.rafda.engine.internal.data.table;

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
}
