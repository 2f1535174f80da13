package org.rafda.cli.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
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
    this.methods = results.methods();
    this.rows =
        results.summary().stream().filter(row -> row.metric().equals(metric.label())).toList();
    this.places =
        rows.stream().filter(row -> row.count() > 0).map(Estimate::at).distinct().toList();
  }

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    List<SweptKey> keys = sweep.keys();
    if (places.isEmpty()) {
      return figures;
    }
    if (places.size() > 1) {
      sweep.shownPoints().forEach(point -> figures.add(byPlace(point)));
    } else if (keys.isEmpty()) {
      figures.addAll(new Distributions(results, rows, scale()).figures());
    } else if (keys.size() == 1) {
      figures.add(
          along(
              keys.get(0),
              "",
              byMethod(rows).values().stream()
                  .map(own -> line(own.get(0).method(), own, keys.get(0), 0))
                  .toList()));
    } else {
      sweep
          .shownSlices(2)
          .forEach(slice -> figures.addAll(overTwo(keys.get(0), keys.get(1), slice)));
    }
    return figures;
  }

  /** Draws scores by lead time or bin. */
  private Figure byPlace(Map<String, String> point) {
    List<Line> lines = new ArrayList<>();
    byMethod(rowsOf(List.of(point)))
        .forEach(
            (method, own) -> {
              Mark mark = own.size() <= MOST_MARKERS ? Mark.MARKED_LINE : Mark.LINE;
              lines.add(
                  Line.of(
                      method,
                      means(own, row -> row.at().orElse(Double.NaN)),
                      mark,
                      methods.indexOf(method)));
            });
    String title = Titles.of(metric.label() + " by " + metric.axis(), sweep.describe(point));
    return LineChart.of(title, caption(), Scale.linear(metric.axis()), scale(), lines);
  }

  private List<Figure> overTwo(SweptKey first, SweptKey second, List<Map<String, String>> slice) {
    SweptKey x = first.size() >= second.size() ? first : second;
    SweptKey other = first.size() >= second.size() ? second : first;
    String where = sweep.describe(slice.get(0), 2);
    List<Estimate> shown = rowsOf(slice);
    List<Figure> figures =
        new ArrayList<>(heatMaps("Mean", Estimate::mean, first, second, shown, where));
    if (results.realisations() > 1) {
      figures.addAll(
          heatMaps("Standard deviation of", Estimate::deviation, first, second, shown, where));
    }
    if (other.size() <= MOST_DASHES && other.size() * methods.size() <= 2 * MOST_DASHES) {
      List<Line> lines = new ArrayList<>();
      for (List<Estimate> own : byMethod(shown).values()) {
        for (int i = 0; i < other.size(); i++) {
          int level = i;
          List<Estimate> some =
              own.stream().filter(row -> other.index(row.swept()) == level).toList();
          Estimate any = some.get(0);
          lines.add(line(any.method() + ", " + other.describe(any.swept()), some, x, level));
        }
      }
      figures.add(along(x, where, lines));
    }
    return figures;
  }

  private Figure along(SweptKey key, String where, List<Line> lines) {
    String title = Titles.of(metric.label() + " against " + key.label(), where);
    return LineChart.of(title, caption(), key.scale(), scale(), lines);
  }

  /** Names have no order to draw a line along, so methods stand side by side over each. */
  private Line line(String name, List<Estimate> own, SweptKey key, int dash) {
    int colour = methods.indexOf(own.get(0).method());
    boolean named = key.scale().isNamed();
    double aside = named ? 0.4 * ((colour + 0.5) / methods.size() - 0.5) : 0;
    Curve curve = means(own, row -> key.position(row.swept()) + aside);
    return new Line(
        name,
        curve,
        named && sweep.keys().size() == 1 ? Mark.ERROR_BARS : Mark.MARKED_LINE,
        colour,
        dash);
  }

  /** Returns one map for each method, all with the same colours. */
  private List<Figure> heatMaps(
      String name,
      ToDoubleFunction<Estimate> statistic,
      SweptKey x,
      SweptKey y,
      List<Estimate> shown,
      String where) {
    Scale colour = Scale.linear(metric.unit());
    Span span = Span.of(shown.stream().mapToDouble(statistic), colour);
    List<Figure> maps = new ArrayList<>();
    byMethod(shown)
        .forEach(
            (method, own) -> {
              double[][] values = new double[x.size()][y.size()];
              for (Estimate row : own) {
                values[x.index(row.swept())][y.index(row.swept())] = statistic.applyAsDouble(row);
              }
              String title = Titles.of(name + " " + metric.label(), method, where);
              Field field =
                  Field.of(Axes.of(title, x.label(), y.label()), indices(x), indices(y), values);
              maps.add(new HeatMap(title, "", x.cells(), y.cells(), colour, span, field));
            });
    return maps;
  }

  private static double[] indices(SweptKey key) {
    return IntStream.range(0, key.size()).asDoubleStream().toArray();
  }

  /** Returns the means in their confidence band, from left to right. */
  static Curve means(List<Estimate> rows, ToDoubleFunction<Estimate> x) {
    List<Estimate> ordered = rows.stream().sorted(Comparator.comparingDouble(x)).toList();
    return Line.through(ordered.stream().mapToDouble(x).toArray(), each(ordered, Estimate::mean))
        .withBand(each(ordered, Estimate::low), each(ordered, Estimate::high));
  }

  private static double[] each(List<Estimate> rows, ToDoubleFunction<Estimate> statistic) {
    return rows.stream().mapToDouble(statistic).toArray();
  }

  private List<Estimate> rowsOf(List<Map<String, String>> points) {
    return rows.stream().filter(row -> points.contains(row.swept())).toList();
  }

  private static Map<String, List<Estimate>> byMethod(List<Estimate> rows) {
    return rows.stream()
        .collect(Collectors.groupingBy(Estimate::method, LinkedHashMap::new, Collectors.toList()));
  }

  private Scale scale() {
    String label = metric.label();
    if (places.size() == 1 && places.get(0).isPresent()) {
      label += " at " + metric.axis() + " " + (float) places.get(0).getAsDouble();
    }
    Span means = Span.of(rows.stream().mapToDouble(Estimate::mean), Scale.linear(""));
    return Scale.numeric(
        label + (metric.unit().isEmpty() ? "" : " (" + metric.unit() + ")"),
        means.low() > 0 && means.high() > WIDE * means.low());
  }

  private String caption() {
    int count = results.realisations();
    return count == 1
        ? "One realisation."
        : "The mean of " + count + " realisations, with its 95% interval.";
  }
}
