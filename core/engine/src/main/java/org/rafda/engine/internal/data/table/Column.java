package org.rafda.engine.internal.data.table;

import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;

/** One column of a file, as doubles with NaN for missing. It wraps its values without copying. */
public final class Column {
  /** What the values stand for. */
  public enum Kind {
    /** The numbers in the file. */
    NUMBER,
    /** Seconds since the start of 1970. */
    DATE,
    /** Seconds since midnight. */
    TIME_OF_DAY,
    /** A code for each distinct text. */
    TEXT
  }

  private final int number;
  private final String heading;
  private final String name;
  private final Kind kind;
  private final double[] values;
  private final @Nullable InvalidInputException fault;

  private Column(
      int number,
      String heading,
      String name,
      Kind kind,
      double[] values,
      @Nullable InvalidInputException fault) {
    this.number = number;
    this.heading = heading;
    this.name = name;
    this.kind = kind;
    this.values = values;
    this.fault = fault;
  }

  /** Column {@code number}, from 1. An empty heading gives the name {@code c<number>}. */
  public static Column of(int number, String heading, Kind kind, double[] values) {
    return new Column(
        number, heading, heading.isEmpty() ? "c" + number : heading, kind, values, null);
  }

  /** This column with a bad cell, which matters only if the column is used. */
  public Column withFault(InvalidInputException fault) {
    return new Column(number, heading, name, kind, values, fault);
  }

  /** This column with other values. */
  public Column withValues(double[] values) {
    return new Column(number, heading, name, kind, values, fault);
  }

  Column withName(String name) {
    return new Column(number, heading, name, kind, values, fault);
  }

  /** The position in the file, from 1. */
  public int number() {
    return number;
  }

  /** The name as the file gives it, which may be empty or repeated. */
  public String heading() {
    return heading;
  }

  /** The name, which is unique within a table. */
  public String name() {
    return name;
  }

  /** What the values stand for. */
  public Kind kind() {
    return kind;
  }

  /** One value for each data row. */
  public double[] values() {
    return values;
  }

  /** Throws the error about this column's first bad cell, if it has one. */
  public void requireSound() {
    if (fault != null) {
      throw fault;
    }
  }

  /** How many rows have no value. */
  public int missing() {
    int missing = 0;
    for (double value : values) {
      missing += Double.isNaN(value) ? 1 : 0;
    }
    return missing;
  }

  /** Whether no row has a value. */
  public boolean isEmpty() {
    return fault == null && missing() == values.length;
  }

  /** Whether every value that is present is a whole number in a range, ends included. */
  public boolean isWhole(double lowest, double highest) {
    for (double value : values) {
      if (!Double.isNaN(value)
          && (value != Math.rint(value) || value < lowest || value > highest)) {
        return false;
      }
    }
    return kind == Kind.NUMBER && !isEmpty();
  }

  /** The column in a message, such as "column 2 (Lynx)". */
  public String label() {
    return "column " + number + (heading.isEmpty() ? "" : " (" + name + ")");
  }
}
