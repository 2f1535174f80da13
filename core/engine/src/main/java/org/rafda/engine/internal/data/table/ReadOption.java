package org.rafda.engine.internal.data.table;

import java.util.List;
import java.util.Locale;
import org.rafda.api.InvalidInputException;

/** A decision about a data file that the user can take in the reader's place. */
public enum ReadOption {
  /** The state columns, by name or by number from 1, separated by commas. */
  COLUMNS,
  /** The columns that are given and never forecast, as for {@link #COLUMNS}. */
  INPUTS,
  /** Values that mean "missing", separated by commas; {@code COLUMN=VALUE} is for one column. */
  MISSING,
  /** The time column, or the year, month, day, ... columns in that order, or {@code none}. */
  TIME,
  /** The column that tells trajectories apart, or {@code none}. */
  TRIAL,
  /** The sampling interval, in the unit of the time column. */
  INTERVAL,
  /** What a gap in time becomes; with {@code keep}, every row stays, at its own time. */
  GAPS("missing", "break", "keep"),
  /** One character, or {@code comma}, {@code semicolon}, {@code tab} or {@code blanks}. */
  DELIMITER,
  /** The decimal mark. */
  DECIMAL("point", "comma"),
  /** The character set of a text file. */
  ENCODING,
  /** The number of the line that holds the column names, or {@code none}. */
  HEADER,
  /** How many lines to ignore at the top. */
  SKIP,
  /** The order of day, month and year in dates such as 01/02/03. */
  DATES("dmy", "mdy", "ymd"),
  /** The arrays to take from a file, separated by commas, or a workbook's sheet. */
  VARIABLE,
  /** Whether time runs down the rows of a matrix or along its columns. */
  TIME_AXIS("rows", "columns"),
  /** What a line holds: one time, one value, one year of months, or one variable. */
  LAYOUT("columns", "long", "years", "rows"),
  /** The shape of the grid on which the state columns lie, such as 64 or 32x48, or {@code none}. */
  GRID,
  /** Whether the grid is periodic: along every axis, none, only the last or only the first. */
  WRAP("true", "false", "x", "y"),
  /** The state columns that wrap, each as {@code NAME=PERIOD}, separated by commas. */
  PERIODIC,
  /** The state columns that cannot be negative, separated by commas. */
  POSITIVE;

  private final String choices;

  ReadOption(String... choices) {
    this.choices = String.join(", ", choices);
  }

  /** The option's name in a file, such as {@code time-axis}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The option's name on the command line, such as {@code --time-axis}. */
  public String flag() {
    return "--" + key();
  }

  /** Whether it says what columns mean, which a fit heeds and a series does not carry. */
  public boolean isForTheFit() {
    return this == PERIODIC || this == POSITIVE;
  }

  /** Refuses a value that is not among the option's choices, if it has any. */
  void check(String value) {
    if (!choices.isEmpty() && !List.of(choices.split(", ", -1)).contains(value)) {
      throw invalid(value, "one of " + choices);
    }
  }

  /** The error for a value that is not what the option {@code takes}. */
  public InvalidInputException invalid(String value, String takes) {
    return new InvalidInputException(flag() + " takes " + takes + ", not '" + value + "'.");
  }
}
