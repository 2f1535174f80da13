package org.rafda.cli.internal.report;

import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Field;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.HeatMap;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.cli.internal.report.figure.Line.Mark;
import org.rafda.cli.internal.report.figure.LineChart;
import org.rafda.cli.internal.report.figure.Scale;
import org.rafda.cli.internal.report.figure.Span;
import org.rafda.engine.Comparison;
import org.rafda.engine.Estimate;

/** Chooses the figures for one metric from the shape of its scores and of the sweep. */
final class ScoreFigures {
  private static final int MOST_MARKERS = 25;
  private static final int MOST_DASHES = 4;

  /** Scores whose means differ by more than this factor get a logarithmic axis. */
  private static final double WIDE = 1000;

  private final Comparison results;
  private final SweptKeys sweep;
  private final Comparison.Score metric;
  private final List<String> methods;
  private final List<Estimate> rows;
  private final List<OptionalDouble> places;

  ScoreFigures(Comparison results, SweptKeys sweep, Comparison.Score metric) {
    this.results = results;
    this.sweep = sweep;
    this.metric = metric;
    methods = results.methods();
    rows = results.summary().stream().filter(row -> row.metric().equals(metric.label())).toList();
    places = rows.stream().filter(row -> row.count() > 0).map(Estimate::at).distinct().toList();
  }

  List<Figure> figures() {
    if (places.size() != 1) {
      return places.isEmpty()
          ? List.of()
          : sweep.shownPoints().stream().map(this::byPlace).toList();
    }
    return switch (sweep.keys().size()) {
      case 0 -> new Distributions(results, rows, scale()).figures();
      case 1 -> List.of(along(sweep.keys().get(0), Optional.empty(), rows, ""));
      default -> sweep.shownSlices(2).stream().flatMap(slice -> overTwo(slice).stream()).toList();
    };
  }

  /** Draws scores by lead time or bin. */
  private Figure byPlace(Map<String, String> point) {
    List<Line> lines = new ArrayList<>();
    for (List<Estimate> own : grouped(rowsOf(List.of(point)), Estimate::method)) {
      String method = own.get(0).method();
      Mark mark = own.size() <= MOST_MARKERS ? Mark.MARKED_LINE : Mark.LINE;
      Curve curve = means(own, row -> row.at().orElse(Double.NaN));
      lines.add(Line.of(method, curve, mark, methods.indexOf(method)));
    }
    String title = Figure.title(metric.label() + " by " + metric.axis(), sweep.describe(point, 0));
    return LineChart.of(title, caption(), Scale.linear(metric.axis()), scale(), lines);
  }

  private List<Figure> overTwo(List<Map<String, String>> slice) {
    List<SweptKey> keys = sweep.keys();
    int longer = keys.get(0).size() >= keys.get(1).size() ? 0 : 1;
    SweptKey other = keys.get(1 - longer);
    String where = sweep.describe(slice.get(0), 2);
    List<Estimate> shown = rowsOf(slice);
    List<Figure> figures = heatMaps("Mean ", Estimate::mean, shown, where);
    if (results.realisations() > 1) {
      figures.addAll(heatMaps("Standard deviation of ", Estimate::deviation, shown, where));
    }
    if (other.size() <= MOST_DASHES && other.size() * methods.size() <= 2 * MOST_DASHES) {
      figures.add(along(keys.get(longer), Optional.of(other), shown, where));
    }
    return figures;
  }

  /** Draws a line along one key for each method, dashed by the value of any other key. */
  private Figure along(SweptKey x, Optional<SweptKey> other, List<Estimate> shown, String where) {
    Function<Estimate, Integer> dash = row -> other.map(key -> key.index(row.swept())).orElse(0);
    Function<Estimate, String> name =
        row -> row.method() + other.map(key -> ", " + key.describe(row.swept())).orElse("");
    Mark mark = x.scale.isNamed() && other.isEmpty() ? Mark.ERROR_BARS : Mark.MARKED_LINE;
    List<Line> lines = new ArrayList<>();
    for (List<Estimate> own : grouped(shown, name)) {
      int colour = methods.indexOf(own.get(0).method());
      // Names have no order to draw a line along, so methods stand side by side over each.
      double aside = x.scale.isNamed() ? 0.4 * ((colour + 0.5) / methods.size() - 0.5) : 0;
      Curve curve = means(own, row -> x.position(row.swept()) + aside);
      lines.add(new Line(name.apply(own.get(0)), curve, mark, colour, dash.apply(own.get(0))));
    }
    lines.sort(Comparator.comparingInt(Line::colour).thenComparingInt(Line::dash));
    String title = Figure.title(metric.label() + " against " + x.scale.label(), where);
    return LineChart.of(title, caption(), x.scale, scale(), lines);
  }

  /** Returns one map over the first two keys for each method, all with the same colours. */
  private List<Figure> heatMaps(
      String name, ToDoubleFunction<Estimate> statistic, List<Estimate> shown, String where) {
    SweptKey x = sweep.keys().get(0);
    SweptKey y = sweep.keys().get(1);
    Scale colour = Scale.linear(metric.unit());
    Span span = Span.of(shown.stream().mapToDouble(statistic), colour);
    List<Figure> maps = new ArrayList<>();
    for (List<Estimate> own : grouped(shown, Estimate::method)) {
      double[][] values = new double[x.size()][y.size()];
      for (Estimate row : own) {
        values[x.index(row.swept())][y.index(row.swept())] = statistic.applyAsDouble(row);
      }
      String title = Figure.title(name + metric.label(), own.get(0).method(), where);
      Field field = Field.of(Axes.of("", "", ""), indices(x), indices(y), values);
      maps.add(new HeatMap(title, x.cells, y.cells, colour, span, field));
    }
    return maps;
  }

  private static double[] indices(SweptKey key) {
    return IntStream.range(0, key.size()).asDoubleStream().toArray();
  }

  /** Returns the means in their confidence band, from left to right. */
  static Curve means(List<Estimate> rows, ToDoubleFunction<Estimate> x) {
    List<Estimate> ordered = rows.stream().sorted(Comparator.comparingDouble(x)).toList();
    Curve means = Line.through(each(ordered, x), each(ordered, Estimate::mean));
    return means.withBand(each(ordered, Estimate::low), each(ordered, Estimate::high));
  }

  private static double[] each(List<Estimate> rows, ToDoubleFunction<Estimate> statistic) {
    return rows.stream().mapToDouble(statistic).toArray();
  }

  private List<Estimate> rowsOf(List<Map<String, String>> points) {
    return rows.stream().filter(row -> points.contains(row.swept())).toList();
  }

  private static Collection<List<Estimate>> grouped(
      List<Estimate> rows, Function<Estimate, String> name) {
    return Multimaps.asMap(Multimaps.index(rows, name::apply)).values();
  }

  private Scale scale() {
    String label = metric.label();
    if (places.size() == 1 && places.get(0).isPresent()) {
      label += " at " + metric.axis() + " " + (float) places.get(0).getAsDouble();
    }
    label += metric.unit().isEmpty() ? "" : " (" + metric.unit() + ")";
    Span means = Span.of(rows.stream().mapToDouble(Estimate::mean), Scale.PLAIN);
    return Scale.numeric(label, means.low() > 0 && means.high() > WIDE * means.low());
  }

  private String caption() {
    String several =
        "The mean of " + results.realisations() + " realisations, with its 95% interval.";
    return results.realisations() == 1 ? "One realisation." : several;
  }
}
