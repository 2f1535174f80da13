package org.rafda.cli.internal.report.figure;

import java.util.List;

/**
 * How values are laid along an axis. Everything is drawn at its {@link #place}, on a linear axis.
 *
 * @param categories the names of the places 0, 1, ...; empty on an axis of numbers
 */
public record Scale(String label, boolean logarithmic, List<String> categories) {
  public static final Scale PLAIN = linear("");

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

  /** Tells whether a value can be shown on this scale. Those about to overflow cannot. */
  public boolean admits(double value) {
    return Math.abs(value) < 1e150 && (!logarithmic || value > 1e-150);
  }

  /** Returns where a value lies: at itself, or at its logarithm. */
  public double place(double value) {
    return logarithmic ? Math.log10(Math.max(0, value)) : value;
  }

  /** Returns the value that lies at a place. */
  public double value(double place) {
    return logarithmic ? Math.pow(10, place) : place;
  }
}
