package org.rafda.cli.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rafda.api.report.Curve;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.cli.internal.report.figure.Line.Mark;
import org.rafda.cli.internal.report.figure.LineChart;
import org.rafda.cli.internal.report.figure.LineChart.Panel;
import org.rafda.cli.internal.report.figure.Scale;
import org.rafda.cli.internal.report.figure.Span;
import org.rafda.engine.Comparison;
import org.rafda.engine.Estimate;

/** How one score is spread over the realisations, method by method. */
final class Distributions {
  private static final int FEWEST_FOR_HISTOGRAM = 5;
  private static final int MOST_BINS = 40;
  private static final int MOST_OVERLAID = 3;
  private static final int MOST_DOTS = 500;

  private final Comparison results;
  private final List<Estimate> rows;
  private final Scale score;

  /** Takes one row of the summary for each method. */
  Distributions(Comparison results, List<Estimate> rows, Scale score) {
    this.results = results;
    this.rows = rows;
    this.score = score;
  }

  List<Figure> figures() {
    return results.realisations() < FEWEST_FOR_HISTOGRAM
        ? List.of(dots())
        : List.of(dots(), histogram());
  }

  private double[] values(Estimate row) {
    return Arrays.stream(row.values()).filter(score::admits).toArray();
  }

  private Figure dots() {
    List<String> methods = results.methods();
    boolean several = results.realisations() > 1;
    List<Line> lines = new ArrayList<>();
    for (Estimate row : rows) {
      int place = methods.indexOf(row.method());
      double[] y = Arrays.stream(values(row)).limit(MOST_DOTS).toArray();
      double[] x = new double[y.length];
      Arrays.setAll(x, r -> place - 0.3 + 0.3 * (r + 0.5) / x.length);
      if (several) {
        lines.add(Line.of("", Line.through(x, y), Mark.DOTS, place));
      }
      lines.add(
          Line.of(
              "",
              ScoreFigures.means(List.of(row), mean -> place + (several ? 0.12 : 0)),
              Mark.ERROR_BARS,
              place));
    }
    return LineChart.of(
        rows.get(0).metric() + " by method",
        several ? "Each realisation, and their mean with its 95% interval." : "One realisation.",
        Scale.named("", methods),
        score,
        lines);
  }

  private Figure histogram() {
    Span span = Span.of(rows.stream().flatMapToDouble(row -> Arrays.stream(values(row))), score);
    int bins = (int) Math.min(MOST_BINS, Math.ceil(4 * Math.cbrt(results.realisations())));
    List<Line> lines = new ArrayList<>();
    for (Estimate row : rows) {
      String method = row.method();
      lines.add(
          Line.of(
              method, bars(values(row), span, bins), Mark.LINE, results.methods().indexOf(method)));
    }
    List<Panel> panels =
        lines.size() <= MOST_OVERLAID
            ? List.of(new Panel(Scale.linear("realisations"), lines))
            : lines.stream().map(line -> new Panel(Scale.linear(""), List.of(line))).toList();
    return new LineChart(
        "Histogram of " + rows.get(0).metric(),
        "The number of realisations in each bin.",
        score,
        panels);
  }

  /** Returns the outline of a histogram, shaded down to zero. */
  private Curve bars(double[] values, Span span, int bins) {
    double[] counts = new double[bins + 2]; // An empty bin at each end closes the outline.
    for (double value : values) {
      counts[1 + Math.min(bins - 1, (int) (bins * span.fraction(value, score)))]++;
    }
    double[] x = new double[2 * (bins + 1)];
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      int edge = i / 2;
      x[i] = span.at((double) edge / bins, score);
      y[i] = counts[(i + 1) / 2];
    }
    return Line.through(x, y).withBand(new double[y.length], y);
  }
}
