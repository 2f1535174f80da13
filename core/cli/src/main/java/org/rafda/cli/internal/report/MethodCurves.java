package org.rafda.cli.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.rafda.api.report.Curve;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.cli.internal.report.figure.Line.Mark;
import org.rafda.cli.internal.report.figure.Scale;
import org.rafda.cli.internal.report.figure.Span;

/** The lines that one method has on one pair of axes: its own, and the references for them. */
record MethodCurves(String method, List<Line> lines, List<Line> references) {
  /** A curve is lost beside one that is this many times as wide. */
  private static final double WIDER = 8;

  /** A lone curve has its method's name and colour; several have their own. */
  static MethodCurves of(String method, int colour, Collection<Curve> curves) {
    boolean lone = curves.stream().filter(curve -> !curve.isReference()).count() == 1;
    List<Line> lines = new ArrayList<>();
    List<Line> references = new ArrayList<>();
    for (Curve curve : curves) {
      Mark mark = !curve.isPoints() ? Mark.LINE : curve.hasBand() ? Mark.ERROR_BARS : Mark.DOTS;
      if (curve.isReference()) {
        references.add(new Line(curve.label(), curve, mark, Line.REFERENCE, references.size()));
      } else {
        String name = Figure.title(lone || curve.label().isEmpty() ? method : "", curve.label());
        lines.add(Line.of(name, curve, mark, lone ? colour : lines.size()));
      }
    }
    return new MethodCurves(method, lines, references);
  }

  /** Tells whether two methods can share a chart: one curve each, against the same truth. */
  boolean goesWith(MethodCurves other) {
    if (lines.size() > 1 || other.lines.size() > 1) {
      return false;
    }
    if (references.isEmpty() && other.references.isEmpty()) {
      return Math.max(width(), other.width()) <= WIDER * Math.min(width(), other.width());
    }
    // A method that forecasts for longer may have been given more of the same truth.
    return references.stream().allMatch(other::continues)
        || other.references.stream().allMatch(this::continues);
  }

  int referencePoints() {
    return references.stream().mapToInt(line -> line.curve().x().length).sum();
  }

  private double width() {
    return Span.of(Arrays.stream(lines.get(0).curve().x()), Scale.PLAIN).length();
  }

  private boolean continues(Line line) {
    Curve start = line.curve();
    return references.stream()
        .map(Line::curve)
        .anyMatch(whole -> begins(whole.x(), start.x()) && begins(whole.y(), start.y()));
  }

  private static boolean begins(double[] whole, double[] start) {
    return whole.length >= start.length && Arrays.equals(Arrays.copyOf(whole, start.length), start);
  }
}
