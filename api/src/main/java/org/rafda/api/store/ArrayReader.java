package org.rafda.api.store;

import java.util.List;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;

/**
 * Gives back what an {@link ArrayWriter} took. A name that is absent, or holds something else,
 * raises an {@link InvalidInputException} that names the file.
 */
public interface ArrayReader {
  /** Tells whether anything was written under a name. */
  boolean has(String name);

  /** Reads a number. */
  double number(String name);

  /** Reads a line of text. */
  String text(String name);

  /** Reads a one-dimensional array, which the caller then owns. */
  double[] vector(String name);

  /** Reads a rectangular array, which the caller then owns. */
  double[][] matrix(String name);

  /** Reads another object through its own format. */
  <T extends Stored> T part(String name, Class<T> type);

  /** Returns the error to throw when values contradict each other. It names the file. */
  InvalidInputException corrupt(String reason);

  /** Throws {@link #corrupt} unless something holds of the values that were read. */
  default void require(boolean holds, String reason) {
    if (!holds) {
      throw corrupt(reason);
    }
  }

  /** Reads a number that must be whole and at least 1, such as a size. */
  default int count(String name) {
    double value = number(name);
    require(
        value >= 1 && value == (int) value,
        name + " must be a positive whole number, not " + value);
    return (int) value;
  }

  /** Reads a one-dimensional array that must have the given length. */
  default double[] vector(String name, int length) {
    double[] values = vector(name);
    require(values.length == length, name + " has " + values.length + " values, not " + length);
    return values;
  }

  /** Reads an array that must have the given shape. */
  default double[][] matrix(String name, int rows, int columns) {
    double[][] values = matrix(name);
    boolean fits = values.length == rows && (rows == 0 || values[0].length == columns);
    require(fits, name + " is not " + rows + " by " + columns);
    return values;
  }

  /** Reads the lines of text under the names stem-1, stem-2 and so on, if there are any. */
  default List<String> texts(String stem) {
    return Stream.iterate(1, k -> k + 1)
        .map(k -> stem + "-" + k)
        .takeWhile(this::has)
        .map(this::text)
        .toList();
  }
}
