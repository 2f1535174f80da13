package org.rafda.cli.internal.report;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimap;
import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Field;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.HeatMap;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.cli.internal.report.figure.LineChart;
import org.rafda.cli.internal.report.figure.Scale;
import org.rafda.cli.internal.report.figure.Span;
import org.rafda.engine.CollectedFindings;

/**
 * Gathers the curves and fields of several methods into figures, knowing only their axes.
 *
 * @param methods the findings in the order of their colours; a lone method may have an empty name
 * @param where words for where in a sweep they lie
 */
record FindingFigures(Map<String, CollectedFindings> methods, String where) {
  /** A field has blown up if its values are this many times another's. */
  private static final double BLOWN_UP = 20;

  private record MethodField(String method, Field field) {
    DoubleStream values() {
      int rows = field.y().length;
      return IntStream.range(0, field.x().length * rows)
          .mapToDouble(i -> field.value(i / rows, i % rows));
    }

    double size() {
      return values().filter(Double::isFinite).map(Math::abs).max().orElse(0);
    }
  }

  List<Figure> figures() {
    Multimap<Axes, MethodCurves> curves = LinkedListMultimap.create();
    Multimap<Axes, MethodField> fields = LinkedListMultimap.create();
    int colour = 0;
    for (Map.Entry<String, CollectedFindings> method : methods.entrySet()) {
      for (var own : Multimaps.index(method.getValue().curves(), Curve::axes).asMap().entrySet()) {
        curves.put(own.getKey(), MethodCurves.of(method.getKey(), colour, own.getValue()));
      }
      for (Field field : method.getValue().fields()) {
        if (field.x().length > 0 && field.y().length > 0) {
          fields.put(field.axes(), new MethodField(method.getKey(), field));
        }
      }
      colour++;
    }
    List<Figure> figures = new ArrayList<>();
    curves.asMap().forEach((axes, all) -> figures.addAll(charts(axes, all)));
    fields.asMap().forEach((axes, all) -> figures.addAll(maps(axes, List.copyOf(all))));
    return figures;
  }

  /** Each method joins the first chart whose methods it goes with. */
  private List<LineChart> charts(Axes axes, Collection<MethodCurves> all) {
    List<LineChart> charts = new ArrayList<>();
    for (List<MethodCurves> left = new ArrayList<>(all); !left.isEmpty(); ) {
      List<MethodCurves> group = new ArrayList<>();
      left.removeIf(own -> group.stream().allMatch(own::goesWith) && group.add(own));
      Comparator<MethodCurves> longer = Comparator.comparingInt(MethodCurves::referencePoints);
      List<Line> lines = new ArrayList<>(Collections.max(group, longer).references());
      group.forEach(own -> own.lines().forEach(line -> lines.add(line.over(lines))));
      boolean whole = group.size() > 1 && group.size() == all.size();
      String names = whole ? "" : String.join(", ", Lists.transform(group, MethodCurves::method));
      if (lines.stream().anyMatch(Line::isVisible)) {
        Scale y = Scale.numeric(axes.y(), axes.logarithmic());
        String title = Figure.title(axes.title(), names, where);
        charts.add(LineChart.of(title, "", Scale.linear(axes.x()), y, lines));
      }
    }
    return charts;
  }

  /**
   * The maps share their colours, which span the fields that have not blown up. A field that every
   * method has, such as the truth, is drawn once and under no method's name.
   */
  private List<HeatMap> maps(Axes axes, List<MethodField> all) {
    double[] first = all.get(0).values().toArray();
    boolean shared =
        all.size() > 1 && all.stream().allMatch(f -> Arrays.equals(f.values().toArray(), first));
    double least = all.stream().mapToDouble(MethodField::size).filter(s -> s > 0).min().orElse(0);
    Stream<MethodField> sound = all.stream().filter(own -> own.size() <= BLOWN_UP * least);
    Span values =
        Span.of(sound.flatMapToDouble(MethodField::values), Scale.numeric("", axes.logarithmic()));
    Span span = axes.logarithmic() ? values : values.centredIfSigned();
    List<HeatMap> maps = new ArrayList<>();
    for (MethodField own : shared ? List.of(new MethodField("", all.get(0).field)) : all) {
      maps.add(HeatMap.of(Figure.title(axes.title(), own.method, where), span, own.field));
    }
    return maps;
  }
}
