package org.rafda.cli.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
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

/**
 * How one score is spread over the realisations, method by method.
 *
 * @param rows one row of the summary for each method
 */
record Distributions(Comparison results, List<Estimate> rows, Scale score) {
  private static final int FEWEST_FOR_HISTOGRAM = 5;
  private static final int MOST_BINS = 40;
  private static final int MOST_OVERLAID = 3;
  private static final int MOST_DOTS = 500;

  List<Figure> figures() {
    boolean few = results.realisations() < FEWEST_FOR_HISTOGRAM;
    return few ? List.of(dots()) : List.of(dots(), histogram());
  }

  private DoubleStream values(Estimate row) {
    return Arrays.stream(row.values()).filter(score::admits);
  }

  private Figure dots() {
    boolean several = results.realisations() > 1;
    List<Line> lines = new ArrayList<>();
    for (Estimate row : rows) {
      int place = results.methods().indexOf(row.method());
      double[] y = values(row).limit(several ? MOST_DOTS : 0).toArray();
      double[] x = new double[y.length];
      Arrays.setAll(x, r -> place - 0.3 + 0.3 * (r + 0.5) / x.length);
      lines.add(Line.of("", Line.through(x, y), Mark.DOTS, place));
      Curve mean = ScoreFigures.means(List.of(row), only -> place + (several ? 0.12 : 0));
      lines.add(Line.of("", mean, Mark.ERROR_BARS, place));
    }
    String caption =
        several ? "Each realisation, and their mean with its 95% interval." : "One realisation.";
    Scale methods = Scale.named("", results.methods());
    return LineChart.of(rows.get(0).metric() + " by method", caption, methods, score, lines);
  }

  private Figure histogram() {
    Span span = Span.of(rows.stream().flatMapToDouble(this::values), score);
    List<Line> lines = rows.stream().map(row -> bars(row, span)).toList();
    List<Panel> panels =
        lines.size() <= MOST_OVERLAID
            ? List.of(new Panel(Scale.linear("realisations"), lines))
            : lines.stream().map(line -> new Panel(Scale.PLAIN, List.of(line))).toList();
    String title = "Histogram of " + rows.get(0).metric();
    return new LineChart(title, "The number of realisations in each bin.", score, panels);
  }

  /** Returns the outline of a histogram, shaded down to zero. */
  private Line bars(Estimate row, Span span) {
    int bins = (int) Math.min(MOST_BINS, Math.ceil(4 * Math.cbrt(results.realisations())));
    double[] counts = new double[bins + 2]; // An empty bin at each end closes the outline.
    for (double place : values(row).map(score::place).toArray()) {
      counts[1 + Math.min(bins - 1, (int) (bins * span.fraction(place)))]++;
    }
    double[] x = new double[2 * (bins + 1)];
    double[] y = new double[x.length];
    Arrays.setAll(x, i -> score.value(span.low() + span.length() * Math.floorDiv(i, 2) / bins));
    Arrays.setAll(y, i -> counts[(i + 1) / 2]);
    Curve outline = Line.through(x, y).withBand(new double[y.length], y);
    return Line.of(row.method(), outline, Mark.LINE, results.methods().indexOf(row.method()));
  }
}
