package org.rafda.cli.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.Grid;
import org.rafda.api.Series;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Field;
import org.rafda.cli.internal.report.figure.HeatMap;
import org.rafda.cli.internal.report.figure.HeatMaps;
import org.rafda.cli.internal.report.figure.Scale;
import org.rafda.cli.internal.report.figure.Span;
import org.rafda.engine.FieldLayout;

/**
 * Fields in time: Hovmöller diagrams on a line or a ring, and maps of a few times on two axes. Each
 * variable has a row of panels for each {@link Layer}.
 */
final class FieldChart {

  private static final int MOST_FIELDS = 3;
  private static final int MOST_MAPS = 3;
  private static final int MOST_CELLS = 800;
  private static final double HOVMOLLER_ASPECT = 0.25;

  /** The share of the values at each end that may lie beyond the colours. */
  private static final double OUTLIERS = 0.002;

  private static final int COLOUR_SAMPLES = 20_000;

  /** What a layer's colours span. */
  enum Colours {
    /** The values of the data. */
    DATA,
    /** Its own values, about zero. */
    ERROR,
    /** Its own values, from zero. */
    SPREAD
  }

  /** Gives a column's value at one of the times that are drawn, or NaN. */
  interface Values {
    double at(int time, int column);
  }

  /** One quantity on the grid, such as the forecast or its error. */
  record Layer(String name, Colours colours, Values values) {}

  private final Series data;
  private final Grid grid;
  private final FieldLayout layout;

  FieldChart(Series data, FieldLayout layout) {
    this.data = data;
    this.grid = layout.grid();
    this.layout = layout;
  }

  boolean drawsMaps() {
    return grid.axes() == 2;
  }

  /** Draws layers on some rows of the data, from {@code from} on. */
  HeatMaps ofRows(String title, int from, List<Layer> layers) {
    return figure(
        title,
        SeriesChart.places(data, from, data.rows()),
        n -> "row " + (from + n + 1),
        OptionalDouble.empty(),
        layers);
  }

  /**
   * Draws those of the layers that have a value.
   *
   * @param places where each time lies on the axis of a Hovmöller diagram
   * @param names what the map of each time is called
   */
  HeatMaps figure(
      String title,
      double[] places,
      IntFunction<String> names,
      OptionalDouble mark,
      List<Layer> layers) {
    int[] times = evenly(places.length, drawsMaps() ? MOST_MAPS : MOST_CELLS);

    List<List<HeatMap>> rows = new ArrayList<>();
    for (int f = 0; f < Math.min(MOST_FIELDS, grid.fields()); f++) {
      int field = f;
      Span whole = span(Colours.DATA, sample(data::value, evenly(data.rows(), MOST_CELLS), field));
      for (Layer layer : layers) {
        double[] sample = sample(layer.values(), times, field);
        if (sample.length == 0 && !layer.equals(layers.get(0))) {
          continue;
        }
        Span span = layer.colours() == Colours.DATA ? whole : span(layer.colours(), sample);
        String name = Titles.of(layout.variables().get(f), layer.name());
        rows.add(
            drawsMaps()
                ? Arrays.stream(times)
                    .mapToObj(
                        n ->
                            map(
                                name + ", " + names.apply(n),
                                span,
                                point -> value(layer.values(), n, point, field)))
                    .toList()
                : List.of(hovmoller(name, span, places, times, layer.values(), field)));
      }
    }
    String shown =
        grid.fields() > MOST_FIELDS
            ? "the first " + MOST_FIELDS + " of " + grid.fields() + " variables"
            : "";
    return new HeatMaps(
        Titles.of(title, shown),
        rows,
        drawsMaps() ? aspect() : HOVMOLLER_ASPECT,
        drawsMaps() ? OptionalDouble.empty() : mark);
  }

  /** A heat map whose cells are the grid's points, such as a mode, on the grid's coordinates. */
  Optional<HeatMap> placed(HeatMap numbered) {
    Field field = numbered.field();

    if (!drawsMaps()
        || !Arrays.equals(field.x(), numbers(1))
        || !Arrays.equals(field.y(), numbers(0))) {
      return Optional.empty();
    }
    int width = grid.length(1);
    Span span = numbered.span();
    return Optional.of(
        map(
            numbered.title(),
            span.low() < 0 && span.high() > 0 ? span.centred() : span,
            point -> field.value(point % width, point / width)));
  }

  private double[] numbers(int axis) {
    return IntStream.rangeClosed(1, grid.length(axis)).asDoubleStream().toArray();
  }

  private HeatMap hovmoller(
      String title, Span span, double[] places, int[] times, Values values, int field) {
    FieldLayout.Axis space = layout.axes().get(0);
    int[] points = evenly(grid.points(), MOST_CELLS);
    double[][] cells = new double[times.length][points.length];
    for (int i = 0; i < times.length; i++) {
      for (int j = 0; j < points.length; j++) {
        cells[i][j] = value(values, times[i], points[j], field);
      }
    }
    return heatMap(
        span,
        Field.of(
            Axes.of(title, data.isEven() ? "row" : "time", space.name()),
            Arrays.stream(times).mapToDouble(n -> places[n]).toArray(),
            Arrays.stream(points).mapToDouble(space.coordinates()::get).toArray(),
            cells));
  }

  private HeatMap map(String title, Span span, IntToDoubleFunction atPoint) {
    int across = horizontalAxis();
    FieldLayout.Axis x = layout.axes().get(across);
    FieldLayout.Axis y = layout.axes().get(1 - across);
    double[][] cells = new double[grid.length(across)][grid.length(1 - across)];
    for (int i = 0; i < cells.length; i++) {
      for (int j = 0; j < cells[i].length; j++) {
        cells[i][j] =
            atPoint.applyAsDouble(across == 1 ? j * grid.length(1) + i : i * grid.length(1) + j);
      }
    }
    return heatMap(span, Field.of(Axes.of(title, x.name(), y.name()), places(x), places(y), cells));
  }

  /** The last axis, unless the first is named as the one that runs east. */
  private int horizontalAxis() {
    return layout.axes().get(0).name().matches("(?i)x|lon|longitude") ? 0 : 1;
  }

  private double aspect() {
    double ratio = (double) grid.length(1 - horizontalAxis()) / grid.length(horizontalAxis());
    return Math.max(0.4, Math.min(1.5, ratio));
  }

  private static HeatMap heatMap(Span span, Field field) {
    Axes axes = field.axes();
    return new HeatMap(
        axes.title(),
        "",
        Scale.linear(axes.x()),
        Scale.linear(axes.y()),
        Scale.linear(""),
        span,
        field);
  }

  private double value(Values values, int time, int point, int field) {
    int column = grid.column(point, field);
    return column < 0 ? Double.NaN : values.at(time, column);
  }

  /** Some of a field's finite values, in order of size. */
  private double[] sample(Values values, int[] times, int field) {
    int[] sites = evenly(grid.sites(), Math.max(MOST_CELLS, COLOUR_SAMPLES / times.length));
    return Arrays.stream(sites)
        .mapToObj(
            site ->
                Arrays.stream(times).mapToDouble(n -> values.at(n, site * grid.fields() + field)))
        .flatMapToDouble(atSite -> atSite)
        .filter(Scale.linear("")::admits)
        .sorted()
        .toArray();
  }

  private static Span span(Colours colours, double[] sorted) {
    int beyond = (int) (OUTLIERS * sorted.length);
    Span span = Span.of(Arrays.stream(sorted, beyond, sorted.length - beyond), Scale.linear(""));

    return switch (colours) {
      case DATA -> span.centredIfSigned();
      case ERROR -> span.centred();
      case SPREAD -> new Span(0, span.centred().high());
    };
  }

  private static double[] places(FieldLayout.Axis axis) {
    return axis.coordinates().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** At most so many of the numbers below {@code count}, evenly spaced, with both ends. */
  private static int[] evenly(int count, int most) {
    int taken = Math.min(count, most);
    return IntStream.range(0, taken)
        .map(i -> (int) ((long) i * (count - 1) / Math.max(1, taken - 1)))
        .toArray();
  }
}
