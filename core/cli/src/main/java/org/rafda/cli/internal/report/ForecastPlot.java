package org.rafda.cli.internal.report;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntPredicate;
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

  private final List<Forecast> shown = new ArrayList<>();
  private int offered;

  /** Offers a forecast, later than those before and as long. Only one trajectory's are shown. */
  public void add(Forecast forecast) {
    Forecast first = shown.isEmpty() ? forecast : shown.get(0);
    if (forecast.trajectory() != first.trajectory()) {
      return;
    }
    int steps = forecast.best().rows();
    long room = Math.max(FEWEST_ROWS, (long) MOST_LENGTHS * steps);
    if (offered++ == 0
        || (forecast.rowsSeen() >= shown.get(shown.size() - 1).rowsSeen() + steps
            && forecast.rowsSeen() + steps - first.rowsSeen() <= room)) {
      shown.add(withFewPaths(forecast));
    }
  }

  private static Forecast withFewPaths(Forecast all) {
    List<Series> few = all.paths().stream().limit(MOST_PATHS).toList();
    return new Forecast(
        all.origin(), all.trajectory(), all.rowsSeen(), all.best(), all.band(), few);
  }

  /** Returns a figure of the forecasts over the rows that were read. */
  public Figure figure(Data data) {
    return figure(data.trajectories().get(shown.get(0).trajectory()), data.layout());
  }

  Figure figure(Series data, Optional<FieldLayout> layout) {
    return layout.isPresent() ? fields(new FieldChart(data, layout.get()), data) : chart(data);
  }

  /**
   * The first forecast, over whatever rows the data have at its times. A Hovmöller diagram starts
   * with the rows before it.
   */
  private Figure fields(FieldChart field, Series data) {
    Forecast first = shown.get(0);
    int origin = first.rowsSeen();
    int past = field.drawsMaps() ? 0 : Math.min(origin, (first.best().rows() + 1) / 2);
    int from = origin - past;
    double[] places =
        Doubles.concat(new SeriesChart(data, from, origin).places(), places(first, data));
    double stride = place(first, data, 1) - place(first, data, 0);
    double near = Math.min(stride, data.isEven() ? 1 : data.interval()) / 4;
    int[] rows = new int[places.length];
    for (int n = 0, row = from; n < rows.length; n++) {
      row = firstRowFrom(places[n] - near, data, row);
      rows[n] = row < data.rows() && SeriesChart.place(data, row) <= places[n] + near ? row : -1;
    }
    Values measured = (n, v) -> rows[n] < 0 ? Double.NaN : data.value(rows[n], v);
    Function<Series, Values> ahead =
        steps -> (n, v) -> n < past ? Double.NaN : steps.value(n - past, v);
    Values best = ahead.apply(first.best());
    List<Layer> layers = new ArrayList<>();
    layers.add(
        new Layer("forecast", Colours.DATA, (n, v) -> (n < past ? measured : best).at(n, v)));
    if (Arrays.stream(rows).anyMatch(row -> row >= origin)) {
      layers.add(new Layer("data", Colours.DATA, measured));
      layers.add(new Layer("error", Colours.ERROR, best.minus(measured)));
    }
    if (first.band().isPresent()) {
      Model.Band band = first.band().get();
      Values width = ahead.apply(band.high()).minus(ahead.apply(band.low()));
      layers.add(new Layer("band width", Colours.SPREAD, width));
    }
    String which = offered == 1 ? "" : "the first of " + offered;
    String title = Figure.title("Forecast after row " + origin, which);
    OptionalDouble start = OptionalDouble.of(place(first, data, 0.5));
    return field.figure(title, places, n -> "step " + (n + 1), start, layers);
  }

  /** The first row, from a given one on, that does not lie before a place; or the end. */
  private static int firstRowFrom(double place, Series data, int from) {
    IntPredicate reached = row -> SeriesChart.place(data, row) >= place;
    return IntStream.range(from, data.rows()).filter(reached).findFirst().orElse(data.rows());
  }

  /** Returns where a step lies on the data's axis. Step 0 is the last row that was seen. */
  private static double place(Forecast forecast, Series data, double step) {
    double stride = forecast.best().interval() / (data.isEven() ? data.interval() : 1);
    return SeriesChart.place(data, forecast.rowsSeen() - 1) + step * stride;
  }

  private static double[] places(Forecast forecast, Series data) {
    IntStream steps = IntStream.rangeClosed(1, forecast.best().rows());
    return steps.mapToDouble(step -> place(forecast, data, step)).toArray();
  }

  private LineChart chart(Series data) {
    int origin = shown.get(0).rowsSeen();
    Forecast last = shown.get(shown.size() - 1);
    int steps = last.best().rows();
    int from = Math.max(0, origin - Math.max(FEWEST_ROWS, steps));
    int to = firstRowFrom(place(last, data, steps + 0.5), data, last.rowsSeen());
    String count = (shown.size() < offered ? shown.size() + " of " : "") + offered;
    String title =
        offered == 1 ? "Forecast after row " + origin : "Forecasts from " + count + " origins";
    SeriesChart chart = new SeriesChart(data, from, to);
    return chart.figure(title, data.columns(), Line.Mark.LINE, v -> lines(data, v));
  }

  /** Two colours alternate, so that it is plain where one forecast ends and the next begins. */
  private List<Line> lines(Series data, int v) {
    List<Line> lines = new ArrayList<>();
    for (Forecast forecast : shown) {
      double[] places = places(forecast, data);
      for (Series path : forecast.paths()) {
        lines.add(Line.of("paths", Line.through(places, path.column(v)), Line.Mark.LINE, 2));
      }
      Curve best = Line.through(places, forecast.best().column(v));
      Function<Model.Band, Curve> banded =
          band -> best.withBand(band.low().column(v), band.high().column(v));
      Curve curve = forecast.band().map(banded).orElse(best);
      String name = curve.hasBand() ? "forecast, in its 5 to 95% band" : "forecast";
      Line.Mark mark = places.length == 1 ? Line.Mark.ERROR_BARS : Line.Mark.LINE;
      lines.add(Line.of(name, curve, mark, shown.indexOf(forecast) % 2));
    }
    return lines;
  }
}
