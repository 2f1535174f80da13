package org.rafda.api.store;

/**
 * Takes the named values of one stored object. Names are made of letters, digits, {@code _} and
 * {@code -}. Arrays are not copied and must not change until the file is written.
 */
public interface ArrayWriter {
  /** Writes a number. */
  void number(String name, double value);

  /** Writes a line of text. */
  void text(String name, String value);

  /** Writes a one-dimensional array. */
  void vector(String name, double[] values);

  /** Writes a rectangular array, {@code values[row][column]}. */
  void matrix(String name, double[][] values);

  /** Writes another object, whose arrays are named {@code name/...} in the file. */
  void part(String name, Stored part);

  /** Writes each item as a line of text, under the names stem-1, stem-2 and so on. */
  default void texts(String stem, Iterable<?> items) {
    int k = 0;
    for (Object item : items) {
      text(stem + "-" + ++k, item.toString());
    }
  }
}
