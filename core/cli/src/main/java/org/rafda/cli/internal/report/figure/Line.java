package org.rafda.cli.internal.report.figure;

import java.util.Arrays;
import java.util.List;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;

/**
 * A curve and its look.
 *
 * @param name its entry in the legend; empty for none
 * @param colour its place in the palette, or {@link #REFERENCE}
 * @param dash 0 for a solid line, and another number for each pattern of dashes
 */
public record Line(String name, Curve curve, Mark mark, int colour, int dash) {
  /** The colour of the truth, or of the data. */
  public static final int REFERENCE = -1;

  /** How a curve's points are drawn. */
  public enum Mark {
    /** A line, in its band. */
    LINE,
    /** A line with a marker at each point, in its band. */
    MARKED_LINE,
    /** Small, faint markers. */
    DOTS,
    /** Markers, with the band as error bars. */
    ERROR_BARS
  }

  /** Returns a solid line. */
  public static Line of(String name, Curve curve, Mark mark, int colour) {
    return new Line(name, curve, mark, colour, 0);
  }

  /** Returns a curve for a chart that names its own axes. */
  public static Curve through(double[] x, double[] y) {
    return Curve.of(Axes.of("", "", ""), "", x, y);
  }

  /** Returns this line, dashed if it would hide an equal one beneath it. */
  public Line over(List<Line> beneath) {
    long hidden = beneath.stream().filter(line -> Arrays.equals(line.curve.y(), curve.y())).count();
    return new Line(name, curve, mark, colour, dash + (int) hidden);
  }

  /** Tells whether it has any point that could be drawn. */
  public boolean isVisible() {
    return Arrays.stream(curve.y()).anyMatch(Double::isFinite);
  }
}
