package org.rafda.api.report;

/**
 * Names a chart. Curves with equal axes are drawn together.
 *
 * @param title what the chart shows
 * @param x the label of the horizontal axis
 * @param y the label of the vertical axis
 * @param logarithmic whether the vertical axis, or a field's colour, is logarithmic
 */
public record Axes(String title, String x, String y, boolean logarithmic) {
  /** Returns linear axes. */
  public static Axes of(String title, String x, String y) {
    return new Axes(title, x, y, false);
  }
}
