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
import org.rafda.engine.internal.study.result.Measure;
import org.rafda.engine.internal.study.result.Statistics;
import org.rafda.engine.internal.study.result.StudyResults;
import org.rafda.engine.internal.study.result.Summary;
import org.rafda.engine.internal.study.result.Variant;

/** Chooses the figures for one metric from the shape of its scores and of the sweep. */
final class ScoreFigures {
  private static final int MOST_MARKERS = 25;
  private static final int MOST_DASHES = 4;

  /** Scores whose means differ by more than this factor get a logarithmic axis. */
  private static final double WIDE = 1000;

  private final StudyResults results;
  private final SweptKeys sweep;
  private final Measure metric;
  private final List<String> methods;
  private final List<Summary> rows;
  private final List<OptionalDouble> places;

  ScoreFigures(StudyResults results, SweptKeys sweep, Measure metric) {
    this.results = results;
    this.sweep = sweep;
    this.metric = metric;
    this.methods = results.layout().methods();
    this.rows =
        results.summary().stream().filter(row -> row.metric().equals(metric.label())).toList();
    this.places =
        rows.stream().filter(row -> row.statistics().n() > 0).map(Summary::at).distinct().toList();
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
                  .map(own -> line(own.get(0).variant().method(), own, keys.get(0), 0))
                  .toList()));
    } else {
      sweep
          .shownSlices(2)
          .forEach(slice -> figures.addAll(overTwo(keys.get(0), keys.get(1), slice)));
    }
    return figures;
  }

  /** Draws scores by lead time or bin. */
  private Figure byPlace(List<Variant> point) {
    List<Line> lines = new ArrayList<>();
    byMethod(rowsOf(point))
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
    String title = Titles.of(metric.label() + " by " + metric.axis(), sweep.describe(point.get(0)));
    return LineChart.of(title, caption(), Scale.linear(metric.axis()), scale(), lines);
  }

  private List<Figure> overTwo(SweptKey first, SweptKey second, List<Variant> slice) {
    SweptKey x = first.size() >= second.size() ? first : second;
    SweptKey other = first.size() >= second.size() ? second : first;
    String where = sweep.describe(slice.get(0), 2);
    List<Summary> shown = rowsOf(slice);
    List<Figure> figures =
        new ArrayList<>(heatMaps("Mean", Statistics::mean, first, second, shown, where));
    if (results.layout().realisations() > 1) {
      figures.addAll(
          heatMaps("Standard deviation of", Statistics::sd, first, second, shown, where));
    }
    if (other.size() <= MOST_DASHES && other.size() * methods.size() <= 2 * MOST_DASHES) {
      List<Line> lines = new ArrayList<>();
      for (List<Summary> own : byMethod(shown).values()) {
        for (int i = 0; i < other.size(); i++) {
          int level = i;
          List<Summary> some =
              own.stream().filter(row -> other.index(row.variant()) == level).toList();
          Variant variant = some.get(0).variant();
          lines.add(line(variant.method() + ", " + other.describe(variant), some, x, level));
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
  private Line line(String name, List<Summary> own, SweptKey key, int dash) {
    int colour = methods.indexOf(own.get(0).variant().method());
    boolean named = key.scale().isNamed();
    double aside = named ? 0.4 * ((colour + 0.5) / methods.size() - 0.5) : 0;
    Curve curve = means(own, row -> key.position(row.variant()) + aside);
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
      ToDoubleFunction<Statistics> statistic,
      SweptKey x,
      SweptKey y,
      List<Summary> shown,
      String where) {
    Scale colour = Scale.linear(metric.unit());
    Span span = Span.of(shown.stream().map(Summary::statistics).mapToDouble(statistic), colour);
    List<Figure> maps = new ArrayList<>();
    byMethod(shown)
        .forEach(
            (method, own) -> {
              double[][] values = new double[x.size()][y.size()];
              for (Summary row : own) {
                values[x.index(row.variant())][y.index(row.variant())] =
                    statistic.applyAsDouble(row.statistics());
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
  static Curve means(List<Summary> rows, ToDoubleFunction<Summary> x) {
    List<Summary> ordered = rows.stream().sorted(Comparator.comparingDouble(x)).toList();
    return Line.through(ordered.stream().mapToDouble(x).toArray(), each(ordered, Statistics::mean))
        .withBand(each(ordered, Statistics::low), each(ordered, Statistics::high));
  }

  private static double[] each(List<Summary> rows, ToDoubleFunction<Statistics> statistic) {
    return rows.stream().map(Summary::statistics).mapToDouble(statistic).toArray();
  }

  private List<Summary> rowsOf(List<Variant> variants) {
    return rows.stream().filter(row -> variants.contains(row.variant())).toList();
  }

  private static Map<String, List<Summary>> byMethod(List<Summary> rows) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> row.variant().method(), LinkedHashMap::new, Collectors.toList()));
  }

  private Scale scale() {
    String label = metric.label();
    if (places.size() == 1 && places.get(0).isPresent()) {
      label += " at " + metric.axis() + " " + (float) places.get(0).getAsDouble();
    }
    Span means =
        Span.of(rows.stream().mapToDouble(row -> row.statistics().mean()), Scale.linear(""));
    return Scale.numeric(
        label + (metric.unit().isEmpty() ? "" : " (" + metric.unit() + ")"),
        means.low() > 0 && means.high() > WIDE * means.low());
  }

  private String caption() {
    int count = results.layout().realisations();
    return count == 1
        ? "One realisation."
        : "The mean of " + count + " realisations, with its 95% interval.";
  }
}
