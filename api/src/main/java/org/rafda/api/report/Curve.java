package org.rafda.api.report;

/** One immutable line in a chart. NaN breaks the line. */
public final class Curve {
  private final Axes axes;
  private final String label;
  private final boolean reference;
  private final double[] x;
  private final double[] y;
  private double[] low = {};
  private double[] high = {};
  private boolean points;

  private Curve(Axes axes, String label, boolean reference, double[] x, double[] y) {
    this.axes = axes;
    this.label = label;
    this.reference = reference;
    this.x = x.clone();
    this.y = oneForEachX(y);
  }

  /** Returns a method's own line. The report adds the method's name, so the label may be empty. */
  public static Curve of(Axes axes, String label, double[] x, double[] y) {
    return new Curve(axes, label, false, x, y);
  }

  /** Returns a line that all methods share, such as the truth. It is drawn once. */
  public static Curve reference(Axes axes, String label, double[] x, double[] y) {
    return new Curve(axes, label, true, x, y);
  }

  private double[] oneForEachX(double[] values) {
    if (x.length != values.length) {
      throw new IllegalArgumentException(x.length + " x values for " + values.length + " y values");
    }
    return values.clone();
  }

  private Curve copy() {
    Curve copy = new Curve(axes, label, reference, x, y);
    copy.low = low;
    copy.high = high;
    copy.points = points;
    return copy;
  }

  /** Returns this curve inside a shaded band, such as a confidence interval. */
  public Curve withBand(double[] lower, double[] upper) {
    Curve changed = copy();
    changed.low = oneForEachX(lower);
    changed.high = oneForEachX(upper);
    return changed;
  }

  /** Returns this curve as separate points, with no line between them. */
  public Curve asPoints() {
    Curve changed = copy();
    changed.points = true;
    return changed;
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

  /** Tells whether it is drawn as separate points. */
  public boolean isPoints() {
    return points;
  }

  /** Tells whether it lies in a band. */
  public boolean hasBand() {
    return low.length > 0;
  }

  /** Returns a copy of the abscissae. */
  public double[] x() {
    return x.clone();
  }

  /** Returns a copy of the ordinates. */
  public double[] y() {
    return y.clone();
  }

  /** Returns a copy of the band's lower edge, or of the ordinates if there is no band. */
  public double[] low() {
    return (hasBand() ? low : y).clone();
  }

  /** Returns a copy of the band's upper edge, or of the ordinates if there is no band. */
  public double[] high() {
    return (hasBand() ? high : y).clone();
  }
}
