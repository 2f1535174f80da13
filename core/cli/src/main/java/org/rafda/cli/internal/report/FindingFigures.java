package org.rafda.cli.internal.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.cli.internal.report.figure.LineChart;
import org.rafda.cli.internal.report.figure.Scale;
import org.rafda.engine.CollectedFindings;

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
  record Source(String method, CollectedFindings findings) {}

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

  private Stream<LineChart> charts(Axes axes) {
    List<MethodCurves> all = new ArrayList<>();
    for (int colour = 0; colour < sources.size(); colour++) {
      Source source = sources.get(colour);
      List<Curve> curves =
          source.findings().curves().stream().filter(curve -> curve.axes().equals(axes)).toList();
      if (!curves.isEmpty()) {
        all.add(new MethodCurves(source.method(), colour, curves));
      }
    }
    List<List<MethodCurves>> groups = new ArrayList<>();
    for (MethodCurves own : all) {
      groups.stream()
          .filter(group -> group.stream().allMatch(own::goesWith))
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(own), () -> groups.add(new ArrayList<>(List.of(own))));
    }
    return groups.stream().map(group -> chart(axes, group, group.size() > 1 && groups.size() == 1));
  }

  private LineChart chart(Axes axes, List<MethodCurves> group, boolean whole) {
    List<Line> lines =
        new ArrayList<>(
            Collections.max(group, Comparator.comparingInt(MethodCurves::referencePoints))
                .referenceLines());
    group.forEach(own -> own.ownLines().forEach(line -> lines.add(line.over(lines))));
    String methods =
        whole ? "" : group.stream().map(MethodCurves::method).collect(Collectors.joining(", "));
    return LineChart.of(
        Titles.of(axes.title(), methods, where),
        "",
        Scale.linear(axes.x()),
        Scale.numeric(axes.y(), axes.logarithmic()),
        lines);
  }
}
