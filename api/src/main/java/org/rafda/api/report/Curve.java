package org.rafda.api.report;

/** One immutable line in a chart. NaN breaks the line. */
public final class Curve {
  private final Axes axes;
  private final String label;
  private final boolean reference;
  private final double[] x;
  private final double[] y;

  private Curve(Axes axes, String label, boolean reference, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(x.length + " x values for " + y.length + " y values");
    }
    this.axes = axes;
    this.label = label;
    this.reference = reference;
    this.x = x.clone();
    this.y = y.clone();
  }

  /** Returns a method's own line. The report adds the method's name, so the label may be empty. */
  public static Curve of(Axes axes, String label, double[] x, double[] y) {
    return new Curve(axes, label, false, x, y);
  }

  /** Returns a line that all methods share, such as the truth. It is drawn once. */
  public static Curve reference(Axes axes, String label, double[] x, double[] y) {
    return new Curve(axes, label, true, x, y);
  }

  /** Returns the chart that it belongs to. */
  public Axes axes() {
    return axes;
  }

  /** Returns its name in the legend. */
  public String label() {
    return label;
  }

  /** Tells whether all methods share it. */
  public boolean isReference() {
    return reference;
  }

  /** Returns a copy of the abscissae. */
  public double[] x() {
    return x.clone();
  }

  /** Returns a copy of the ordinates. */
  public double[] y() {
    return y.clone();
  }
}
