package org.rafda.cli.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.cli.internal.report.figure.Line.Mark;
import org.rafda.cli.internal.report.figure.LineChart;
import org.rafda.cli.internal.report.figure.Scale;
import org.rafda.engine.internal.findings.CollectedFindings;

/** Gathers the curves and fields of several methods into figures, knowing only their axes. */
final class FindingFigures {
  private final List<Source> sources;
  private final String where;

  /**
   * What one method found.
   *
   * @param method its name; empty if there is no other
   * @param findings its curves and fields
   */
  record Source(String method, CollectedFindings findings) {
    List<Curve> curves(Axes axes, boolean reference) {
      return findings.curves().stream()
          .filter(curve -> curve.axes().equals(axes) && curve.isReference() == reference)
          .toList();
    }
  }

  /** Takes the methods in the order of their colours, and words for where in a sweep they lie. */
  FindingFigures(List<Source> sources, String where) {
    this.sources = sources;
    this.where = where;
  }

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    sources.stream()
        .flatMap(source -> source.findings().curves().stream())
        .map(Curve::axes)
        .distinct()
        .flatMap(this::charts)
        .filter(chart -> chart.lines().stream().anyMatch(Line::isVisible))
        .forEach(figures::add);
    figures.addAll(FieldFigures.of(sources, where));
    return figures;
  }

  /** Methods share a chart if each has one curve in it, and they agree on the truth. */
  private Stream<LineChart> charts(Axes axes) {
    List<Source> present =
        sources.stream()
            .filter(
                source ->
                    source.findings().curves().stream()
                        .anyMatch(curve -> curve.axes().equals(axes)))
            .toList();
    List<Curve> references = longestReferences(present, axes);
    boolean together =
        present.stream()
            .allMatch(
                source ->
                    source.curves(axes, false).size() <= 1
                        && startAlike(source.curves(axes, true), references));
    return together
        ? Stream.of(shared(axes, present, references))
        : present.stream().map(source -> alone(axes, source));
  }

  private LineChart shared(Axes axes, List<Source> present, List<Curve> references) {
    List<Line> lines = referenceLines(references);
    for (Source source : present) {
      for (Curve curve : source.curves(axes, false)) {
        lines.add(
            Line.of(
                Titles.of(source.method(), curve.label()),
                curve,
                mark(curve),
                sources.indexOf(source)));
      }
    }
    return chart(axes, "", lines);
  }

  private LineChart alone(Axes axes, Source source) {
    List<Line> lines = referenceLines(source.curves(axes, true));
    List<Curve> own = source.curves(axes, false);
    for (int i = 0; i < own.size(); i++) {
      Curve curve = own.get(i);
      String name = curve.label().isEmpty() ? source.method() : curve.label();
      lines.add(Line.of(name, curve, mark(curve), own.size() == 1 ? sources.indexOf(source) : i));
    }
    return chart(axes, source.method(), lines);
  }

  private LineChart chart(Axes axes, String method, List<Line> lines) {
    return LineChart.of(
        Titles.of(axes.title(), method, where),
        "",
        Scale.linear(axes.x()),
        Scale.numeric(axes.y(), axes.logarithmic()),
        lines);
  }

  private static List<Line> referenceLines(List<Curve> references) {
    List<Line> lines = new ArrayList<>();
    for (Curve curve : references) {
      lines.add(new Line(curve.label(), curve, mark(curve), Line.REFERENCE, lines.size()));
    }
    return lines;
  }

  private static Mark mark(Curve curve) {
    if (curve.isPoints()) {
      return curve.hasBand() ? Mark.ERROR_BARS : Mark.DOTS;
    }
    return Mark.LINE;
  }

  private static List<Curve> longestReferences(List<Source> present, Axes axes) {
    List<Curve> longest = List.of();
    for (Source source : present) {
      List<Curve> references = source.curves(axes, true);
      if (points(references) > points(longest)) {
        longest = references;
      }
    }
    return longest;
  }

  private static int points(List<Curve> curves) {
    return curves.stream().mapToInt(curve -> curve.x().length).sum();
  }

  /** A method that forecasts for longer may have been given more of the same truth. */
  private static boolean startAlike(List<Curve> some, List<Curve> longest) {
    return some.stream()
        .allMatch(
            curve ->
                longest.stream()
                    .anyMatch(
                        whole -> begins(whole.x(), curve.x()) && begins(whole.y(), curve.y())));
  }

  private static boolean begins(double[] whole, double[] start) {
    return whole.length >= start.length
        && Arrays.equals(whole, 0, start.length, start, 0, start.length);
  }
}
