package org.rafda.cli.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.report.Curve;
import org.rafda.cli.internal.report.FieldChart.Colours;
import org.rafda.cli.internal.report.FieldChart.Layer;
import org.rafda.cli.internal.report.FieldChart.Values;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.Line;
import org.rafda.cli.internal.report.figure.LineChart;
import org.rafda.engine.Data;
import org.rafda.engine.FieldLayout;
import org.rafda.engine.Forecast;
import org.rafda.engine.Model;

/** A picture of forecasts over the data. Of many, it keeps the first few that do not overlap. */
public final class ForecastPlot {
  /** The most forecast lengths that fit side by side and stay readable. */
  private static final int MOST_LENGTHS = 6;

  private static final int MOST_PATHS = 8;

  private static final int FEWEST_ROWS = 60;

  private final List<Shown> shown = new ArrayList<>();
  private int offered;

  /** The trajectory that the picture shows: the first that has a forecast. */
  private int trajectory = -1;

  /** The forecast after {@code origin} rows of that trajectory. */
  record Shown(int origin, Series best, Optional<Model.Band> band, List<Series> paths) {
    int steps() {
      return best.rows();
    }
  }

  /** Offers a forecast, later than those offered before. */
  public void add(Forecast forecast) {
    trajectory = trajectory < 0 ? forecast.trajectory() : trajectory;
    if (trajectory == forecast.trajectory()) {
      add(
          new Shown(
              forecast.rowsSeen(),
              forecast.best(),
              forecast.band(),
              forecast.paths().stream().limit(MOST_PATHS).toList()));
    }
  }

  ForecastPlot add(Shown forecast) {
    offered++;
    if (shown.isEmpty() || fits(forecast.origin(), forecast.steps())) {
      shown.add(forecast);
    }
    return this;
  }

  /** All forecasts are as long. */
  private boolean fits(int origin, int steps) {
    return origin >= shown.get(shown.size() - 1).origin() + steps
        && origin + steps - shown.get(0).origin()
            <= Math.max(FEWEST_ROWS, (long) MOST_LENGTHS * steps);
  }

  /** Returns a figure of the forecasts over the rows that were read. */
  public Figure figure(Data data) {
    return figure(data.trajectories().get(trajectory), data.layout());
  }

  Figure figure(Series data, Optional<FieldLayout> layout) {
    double step = shown.get(0).best().interval();
    double stride = data.isEven() ? step / data.interval() : step;
    return layout
        .map(field -> fields(new FieldChart(data, field), data, stride))
        .orElseGet(() -> chart(data, stride));
  }

  /**
   * The first forecast, over whatever rows the data have at its times. A Hovmöller diagram starts
   * with the rows before it.
   */
  private Figure fields(FieldChart field, Series data, double stride) {
    Shown first = shown.get(0);
    int origin = first.origin();
    int past = field.drawsMaps() ? 0 : Math.min(origin, (first.steps() + 1) / 2);
    double start = SeriesChart.place(data, origin - 1);
    double[] places =
        DoubleStream.concat(
                Arrays.stream(SeriesChart.places(data, origin - past, origin)),
                IntStream.rangeClosed(1, first.steps()).mapToDouble(n -> start + n * stride))
            .toArray();
    int[] rows =
        rowsAt(
            places, data, origin - past, Math.min(stride, data.isEven() ? 1 : data.interval()) / 4);
    Values measured = (n, v) -> rows[n] < 0 ? Double.NaN : data.value(rows[n], v);
    Values forecast = (n, v) -> n < past ? measured.at(n, v) : first.best().value(n - past, v);
    List<Layer> layers = new ArrayList<>(List.of(new Layer("forecast", Colours.DATA, forecast)));
    if (Arrays.stream(rows).anyMatch(row -> row >= origin)) {
      layers.add(new Layer("data", Colours.DATA, measured));
      layers.add(
          new Layer(
              "error",
              Colours.ERROR,
              (n, v) -> n < past ? Double.NaN : forecast.at(n, v) - measured.at(n, v)));
    }
    if (first.band().isPresent()) {
      Model.Band band = first.band().get();
      layers.add(
          new Layer(
              "band width",
              Colours.SPREAD,
              (n, v) ->
                  n < past
                      ? Double.NaN
                      : band.high().value(n - past, v) - band.low().value(n - past, v)));
    }
    return field.figure(
        Titles.of("Forecast after row " + origin, offered == 1 ? "" : "the first of " + offered),
        places,
        n -> "step " + (n + 1),
        OptionalDouble.of(start + stride / 2),
        layers);
  }

  /** The row of the data, from a given one on, that lies near each place; or −1. */
  private static int[] rowsAt(double[] places, Series data, int from, double near) {
    int[] rows = new int[places.length];
    for (int n = 0, row = from; n < rows.length; n++) {
      while (row < data.rows() && SeriesChart.place(data, row) < places[n] - near) {
        row++;
      }
      rows[n] = row < data.rows() && SeriesChart.place(data, row) <= places[n] + near ? row : -1;
    }
    return rows;
  }

  private LineChart chart(Series data, double stride) {
    Shown first = shown.get(0);
    int from = Math.max(0, first.origin() - Math.max(FEWEST_ROWS, first.steps()));
    Shown last = shown.get(shown.size() - 1);
    double end = SeriesChart.place(data, last.origin() - 1) + (last.steps() + 0.5) * stride;
    int to = last.origin();
    while (to < data.rows() && SeriesChart.place(data, to) < end) {
      to++;
    }
    String title =
        offered == 1
            ? "Forecast after row " + first.origin()
            : "Forecasts from "
                + (shown.size() < offered ? shown.size() + " of " : "")
                + offered
                + " origins";
    return SeriesChart.of(title, data, from, to, Line.Mark.LINE, v -> lines(data, stride, v));
  }

  /** Two colours alternate, so that it is plain where one forecast ends and the next begins. */
  private List<Line> lines(Series data, double stride, int variable) {
    List<Line> lines = new ArrayList<>();
    for (Shown forecast : shown) {
      double start = SeriesChart.place(data, forecast.origin() - 1);
      double[] places =
          IntStream.rangeClosed(1, forecast.steps()).mapToDouble(n -> start + n * stride).toArray();
      for (Series path : forecast.paths()) {
        lines.add(Line.of("paths", Line.through(places, path.column(variable)), Line.Mark.LINE, 2));
      }
      Curve best = Line.through(places, forecast.best().column(variable));
      Curve curve =
          forecast
              .band()
              .map(band -> best.withBand(band.low().column(variable), band.high().column(variable)))
              .orElse(best);
      String name = curve.hasBand() ? "forecast, in its 5 to 95% band" : "forecast";
      lines.add(
          Line.of(
              name,
              curve,
              forecast.steps() == 1 ? Line.Mark.ERROR_BARS : Line.Mark.LINE,
              shown.indexOf(forecast) % 2));
    }
    return lines;
  }
}
