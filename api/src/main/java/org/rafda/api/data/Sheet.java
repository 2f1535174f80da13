package org.rafda.api.data;

/**
 * A table of cells in a file, which is read by the rules for delimited text.
 *
 * @param name what {@code --variable} calls it
 * @param hidden whether it is read only if it is named
 * @param cells gives the cells that are not empty, row by row and from left to right
 */
public record Sheet(String name, boolean hidden, Iterable<Sheet.Cell> cells) {
  /**
   * A cell, at a row and a column that count from 1.
   *
   * @param text a number with a decimal point, a date in ISO 8601, or words
   */
  public record Cell(int row, int column, String text) {}
}
