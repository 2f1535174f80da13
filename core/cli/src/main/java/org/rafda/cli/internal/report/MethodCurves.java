package org.rafda.cli.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rafda.api.report.Curve;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.cli.internal.report.figure.Line.Mark;
import org.rafda.cli.internal.report.figure.Scale;
import org.rafda.cli.internal.report.figure.Span;

/**
 * The curves that one method has on one pair of axes.
 *
 * @param method its name; empty if there is no other
 * @param colour its place among the methods
 * @param curves its own curves and its references
 */
record MethodCurves(String method, int colour, List<Curve> curves) {
  /** A curve is lost beside one that is this many times as wide. */
  private static final double WIDER = 8;

  /** Tells whether two methods can share a chart: one curve each, against the same truth. */
  boolean goesWith(MethodCurves other) {
    if (own().size() > 1 || other.own().size() > 1) {
      return false;
    }
    if (references().isEmpty() && other.references().isEmpty()) {
      return Math.max(width(), other.width()) <= WIDER * Math.min(width(), other.width());
    }
    return referencesBegin(other) || other.referencesBegin(this);
  }

  int referencePoints() {
    return references().stream().mapToInt(curve -> curve.x().length).sum();
  }

  List<Line> referenceLines() {
    List<Line> lines = new ArrayList<>();
    for (Curve curve : references()) {
      lines.add(new Line(curve.label(), curve, mark(curve), Line.REFERENCE, lines.size()));
    }
    return lines;
  }

  /** A lone curve has its method's name and colour; several have their own. */
  List<Line> ownLines() {
    List<Curve> own = own();
    List<Line> lines = new ArrayList<>();
    for (Curve curve : own) {
      lines.add(
          own.size() == 1
              ? Line.of(Titles.of(method, curve.label()), curve, mark(curve), colour)
              : Line.of(
                  curve.label().isEmpty() ? method : curve.label(),
                  curve,
                  mark(curve),
                  lines.size()));
    }
    return lines;
  }

  private List<Curve> own() {
    return curves.stream().filter(curve -> !curve.isReference()).toList();
  }

  private List<Curve> references() {
    return curves.stream().filter(Curve::isReference).toList();
  }

  private double width() {
    return Span.of(
            curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.x())), Scale.linear(""))
        .length();
  }

  /** A method that forecasts for longer may have been given more of the same truth. */
  private boolean referencesBegin(MethodCurves longer) {
    return references().stream()
        .allMatch(
            curve ->
                longer.references().stream()
                    .anyMatch(
                        whole -> begins(whole.x(), curve.x()) && begins(whole.y(), curve.y())));
  }

  private static boolean begins(double[] whole, double[] start) {
    return whole.length >= start.length
        && Arrays.equals(whole, 0, start.length, start, 0, start.length);
  }

  private static Mark mark(Curve curve) {
    if (curve.isPoints()) {
      return curve.hasBand() ? Mark.ERROR_BARS : Mark.DOTS;
    }
    return Mark.LINE;
  }
}
