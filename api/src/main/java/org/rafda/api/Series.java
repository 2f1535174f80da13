package org.rafda.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * One immutable trajectory: rows at a fixed interval, in named columns. NaN marks a missing value.
 */
public final class Series {
  private final double[][] data;
  private final int first;
  private final int rows;
  private final List<String> columns;
  private final double interval;

  private Series(double[][] data, int first, int rows, List<String> columns, double interval) {
    this.data = data;
    this.first = first;
    this.rows = rows;
    this.columns = columns;
    this.interval = interval;
  }

  /**
   * Copies {@code rows[time][variable]}. Columns are named c1, c2, ... and the interval is 1.
   *
   * @throws InvalidInputException if there is no value, rows differ in length or a value is
   *     infinite
   */
  public static Series of(double[][] rows) {
    double[][] data = new double[rows.length == 0 ? 0 : rows[0].length][rows.length];
    for (int n = 0; n < rows.length; n++) {
      if (rows[n].length != data.length) {
        throw new InvalidInputException(
            "row " + (n + 1) + " has " + rows[n].length + " values, but row 1 has " + data.length);
      }
      for (int v = 0; v < data.length; v++) {
        data[v][n] = rows[n][v];
      }
    }
    return own(data);
  }

  /** Copies one array for each variable; otherwise as {@link #of}. */
  public static Series ofColumns(double[]... columns) {
    double[][] data = new double[columns.length][];
    Arrays.setAll(data, v -> columns[v].clone());
    return own(data);
  }

  private static Series own(double[][] data) {
    if (data.length == 0 || data[0].length == 0) {
      throw new InvalidInputException("a series needs at least one row and one column");
    }
    List<String> names = new ArrayList<>();
    for (double[] column : data) {
      int number = names.size() + 1;
      if (column.length != data[0].length) {
        throw new InvalidInputException(
            "column "
                + number
                + " has "
                + column.length
                + " rows, but column 1 has "
                + data[0].length);
      }
      for (int n = 0; n < column.length; n++) {
        if (Double.isInfinite(column[n])) {
          throw new InvalidInputException("row " + (n + 1) + ", column " + number + " is infinite");
        }
      }
      names.add("c" + number);
    }
    return new Series(data, 0, data[0].length, List.copyOf(names), 1);
  }

  /** Returns the same values under other column names, one for each variable. */
  public Series withColumns(List<String> names) {
    if (names.size() != data.length) {
      throw new InvalidInputException(names.size() + " names for " + data.length + " columns");
    }
    return new Series(data, first, rows, List.copyOf(names), interval);
  }

  /** Returns the same values with another, positive, time between rows. */
  public Series withInterval(double time) {
    if (!(time > 0 && Double.isFinite(time))) {
      throw new InvalidInputException("the interval must be positive, not " + time);
    }
    return new Series(data, first, rows, columns, time);
  }

  /** Returns the rows from {@code from} up to but not including {@code to}, without copying. */
  public Series slice(int from, int to) {
    Objects.checkFromToIndex(from, to, rows);
    return new Series(data, first + from, to - from, columns, interval);
  }

  /** Returns the given variables in the given order, without copying. */
  public Series select(int... variables) {
    double[][] chosen = new double[variables.length][];
    Arrays.setAll(chosen, i -> data[variables[i]]);
    List<String> names = Arrays.stream(variables).mapToObj(columns::get).toList();
    return new Series(chosen, first, rows, names, interval);
  }

  /** Returns the number of rows: one more than the number of steps. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int variables() {
    return data.length;
  }

  /** Returns the column names. */
  public List<String> columns() {
    return columns;
  }

  /** Returns the time between rows. */
  public double interval() {
    return interval;
  }

  /** Returns one value, or NaN if it is missing. */
  public double value(int row, int variable) {
    return data[variable][first + Objects.checkIndex(row, rows)];
  }

  /** Returns a copy of one row. */
  public double[] row(int row) {
    double[] values = new double[data.length];
    copyRow(row, values);
    return values;
  }

  /** Writes one row to the start of an array. */
  public void copyRow(int row, double[] values) {
    for (int v = 0; v < data.length; v++) {
      values[v] = value(row, v);
    }
  }

  /** Returns a copy of one variable's values. */
  public double[] column(int variable) {
    return Arrays.copyOfRange(data[variable], first, first + rows);
  }

  /** Tells whether a row has all its values. */
  public boolean isComplete(int row) {
    for (int v = 0; v < data.length; v++) {
      if (Double.isNaN(value(row, v))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the {@code window} rows that end with row {@code last}, end to end, oldest first. */
  public double[] state(int last, int window) {
    double[] state = new double[window * data.length];
    Arrays.setAll(state, i -> value(last - window + 1 + i / data.length, i % data.length));
    return state;
  }
}
