package org.rafda.cli.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Series;
import org.rafda.api.report.Curve;
import org.rafda.cli.internal.report.drawing.Painter;
import org.rafda.cli.internal.report.drawing.PictureFormat;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.cli.internal.report.figure.LineChart;
import org.rafda.engine.internal.files.AtomicFile;

/** A picture of forecasts over the data. Of many, it keeps the first few that do not overlap. */
public final class ForecastPlot {
  /** The most forecast lengths that fit side by side and stay readable. */
  private static final int MOST_LENGTHS = 6;

  private static final int FEWEST_ROWS = 60;

  private final Path file;
  private final PictureFormat format;
  private final List<Shown> shown = new ArrayList<>();
  private int offered;

  private record Shown(int origin, int steps, IntFunction<Curve> curves) {
    int end() {
      return origin + steps;
    }
  }

  private ForecastPlot(Path file) {
    this.file = file;
    this.format = PictureFormat.of(file);
  }

  /** Starts a picture, and refuses a file name that asks for no known format. */
  public static ForecastPlot at(Path file) {
    return new ForecastPlot(file);
  }

  /**
   * Offers the forecast after {@code origin} rows, later than those offered before. It and its 5%
   * and 95% quantiles, if there are any, are indexed by step and then variable.
   */
  public ForecastPlot add(
      int origin, double[][] forecast, double @Nullable [][] low, double @Nullable [][] high) {
    offered++;
    if (fits(origin, forecast.length)) {
      double[] rows = SeriesChart.rowNumbers(origin, origin + forecast.length);
      shown.add(
          new Shown(
              origin,
              forecast.length,
              v -> {
                Curve curve = Line.through(rows, column(forecast, v));
                return low == null || high == null
                    ? curve
                    : curve.withBand(column(low, v), column(high, v));
              }));
    }
    return this;
  }

  private boolean fits(int origin, int steps) {
    return shown.isEmpty()
        || (origin >= shown.get(shown.size() - 1).end()
            && origin + steps - shown.get(0).origin()
                <= Math.max(FEWEST_ROWS, (long) MOST_LENGTHS * steps));
  }

  private static double[] column(double[][] rows, int variable) {
    return Arrays.stream(rows).mapToDouble(row -> row[variable]).toArray();
  }

  /** Draws the forecasts over all the rows that were read, or warns that it cannot. */
  public void write(Series data, Consumer<String> warnings) {
    new Painter(warnings)
        .paint(chart(data), format)
        .ifPresent(picture -> AtomicFile.write(file, out -> out.write(picture)));
  }

  LineChart chart(Series data) {
    Shown first = shown.get(0);
    int from = Math.max(0, first.origin() - Math.max(FEWEST_ROWS, first.steps()));
    int to = Math.min(data.rows(), shown.get(shown.size() - 1).end());
    String title =
        offered == 1
            ? "Forecast after row " + first.origin()
            : "Forecasts from "
                + (shown.size() < offered ? shown.size() + " of " : "")
                + offered
                + " origins";
    return SeriesChart.of(title, data, from, to, this::lines);
  }

  /** Two colours alternate, so that it is plain where one forecast ends and the next begins. */
  private List<Line> lines(int variable) {
    List<Line> lines = new ArrayList<>();
    for (Shown forecast : shown) {
      Curve curve = forecast.curves().apply(variable);
      String name = curve.hasBand() ? "forecast, in its 5 to 95% band" : "forecast";
      lines.add(
          Line.of(
              name,
              curve,
              forecast.steps() == 1 ? Line.Mark.ERROR_BARS : Line.Mark.LINE,
              lines.size() % 2));
    }
    return lines;
  }
}
