package org.rafda.cli.internal.report.figure;

import java.util.List;

/**
 * How values are laid along an axis.
 *
 * @param label the words beside the axis
 * @param logarithmic whether equal ratios take equal room
 * @param categories the names of the places 0, 1, ...; empty on an axis of numbers
 */
public record Scale(String label, boolean logarithmic, List<String> categories) {
  /** Copies the categories. */
  public Scale {
    categories = List.copyOf(categories);
  }

  public static Scale linear(String label) {
    return numeric(label, false);
  }

  public static Scale numeric(String label, boolean logarithmic) {
    return new Scale(label, logarithmic, List.of());
  }

  public static Scale named(String label, List<String> categories) {
    return new Scale(label, false, categories);
  }

  public boolean isNamed() {
    return !categories.isEmpty();
  }

  /** Tells whether a value has a place on this scale. Those about to overflow have none. */
  public boolean admits(double value) {
    return Math.abs(value) < 1e150 && (!logarithmic || value > 1e-150);
  }
}
