package org.rafda.api.report;

import java.util.Arrays;

/** Immutable values on a grid, such as a Hovmöller diagram. */
public final class Field {
  private final Axes axes;
  private final double[] x;
  private final double[] y;
  private final double[][] values;

  private Field(Axes axes, double[] x, double[] y, double[][] values) {
    if (values.length != x.length || Arrays.stream(values).anyMatch(v -> v.length != y.length)) {
      throw new IllegalArgumentException("the values must be " + x.length + " by " + y.length);
    }
    this.axes = axes;
    this.x = x.clone();
    this.y = y.clone();
    this.values = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
  }

  /** Copies a field whose {@code values[i][j]} lies at {@code (x[i], y[j])}. */
  public static Field of(Axes axes, double[] x, double[] y, double[][] values) {
    return new Field(axes, x, y, values);
  }

  /** Returns the title and the axis labels. */
  public Axes axes() {
    return axes;
  }

  /** Returns a copy of the horizontal grid. */
  public double[] x() {
    return x.clone();
  }

  /** Returns a copy of the vertical grid. */
  public double[] y() {
    return y.clone();
  }

  /** Returns the value at {@code (x[i], y[j])}. */
  public double value(int i, int j) {
    return values[i][j];
  }
}
