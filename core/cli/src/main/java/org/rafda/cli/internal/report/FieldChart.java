package org.rafda.cli.internal.report;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Grid;
import org.rafda.api.Series;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Field;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.HeatMap;
import org.rafda.cli.internal.report.figure.HeatMaps;
import org.rafda.cli.internal.report.figure.Scale;
import org.rafda.cli.internal.report.figure.Span;
import org.rafda.engine.FieldLayout;

/**
 * Fields in time: Hovmöller diagrams on a line or a ring, and maps of a few times on two axes. Each
 * variable has a row of panels for each {@link Layer}.
 */
record FieldChart(Series data, FieldLayout layout) {
  private static final int MOST_FIELDS = 3;
  private static final int MOST_MAPS = 3;
  private static final int MOST_CELLS = 800;
  private static final double HOVMOLLER_ASPECT = 0.25;

  /** The share of the values at each end that may lie beyond the colours. */
  private static final double OUTLIERS = 0.002;

  private static final int COLOUR_SAMPLES = 20_000;

  /** What a layer's colours span: the data's values, or its own about zero or from zero. */
  enum Colours {
    DATA,
    ERROR,
    SPREAD
  }

  /** A matrix, such as that of each column's value at each of the times that are drawn. */
  interface Values {
    double at(int row, int column);

    default Values minus(Values other) {
      return (row, column) -> at(row, column) - other.at(row, column);
    }
  }

  /** One quantity on the grid, such as the forecast or its error. */
  record Layer(String name, Colours colours, Values values) {
    Layer from(int start) {
      return new Layer(name, colours, (row, column) -> values.at(start + row, column));
    }
  }

  boolean drawsMaps() {
    return layout.grid().axes() == 2;
  }

  /** Draws layers that have a value for each row of the data, from the row {@code from} on. */
  HeatMaps ofRows(String title, int from, Layer... layers) {
    double[] places = new SeriesChart(data, from, data.rows()).places();
    List<Layer> shown = Stream.of(layers).map(layer -> layer.from(from)).toList();
    return figure(title, places, n -> "row " + (from + n + 1), OptionalDouble.empty(), shown);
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
    int fields = layout.grid().fields();
    int[] times = evenly(places.length, drawsMaps() ? MOST_MAPS : MOST_CELLS);
    List<List<HeatMap>> rows = new ArrayList<>();
    for (int field = 0; field < Math.min(MOST_FIELDS, fields); field++) {
      double[] measured = sample(data::value, evenly(data.rows(), MOST_CELLS), field);
      for (Layer layer : layers) {
        double[] own = sample(layer.values, times, field);
        if (own.length > 0 || layer.equals(layers.get(0))) {
          Span span = span(layer.colours, layer.colours == Colours.DATA ? measured : own);
          String name = Figure.title(layout.variables().get(field), layer.name);
          Values values = byPoint(layer.values, field);
          IntFunction<HeatMap> map =
              n -> map(name + ", " + names.apply(n), span, point -> values.at(n, point));
          rows.add(
              drawsMaps()
                  ? Arrays.stream(times).mapToObj(map).toList()
                  : List.of(hovmoller(name, span, places, times, values)));
        }
      }
    }
    String some = "the first " + MOST_FIELDS + " of " + fields + " variables";
    String whole = Figure.title(title, fields > MOST_FIELDS ? some : "");
    return drawsMaps()
        ? new HeatMaps(whole, rows, aspect(), OptionalDouble.empty())
        : new HeatMaps(whole, rows, HOVMOLLER_ASPECT, mark);
  }

  /** A heat map on the grid's coordinates, if its cells are the grid's points, as a mode's are. */
  HeatMap placed(HeatMap numbered) {
    Field field = numbered.field();
    if (!drawsMaps()
        || !Arrays.equals(field.x(), numbers(1))
        || !Arrays.equals(field.y(), numbers(0))) {
      return numbered;
    }
    int width = layout.grid().length(1);
    Span own = numbered.span();
    Span span = own.low() < 0 && own.high() > 0 ? own.centred() : own;
    return map(numbered.title(), span, point -> field.value(point % width, point / width));
  }

  private double[] numbers(int axis) {
    return IntStream.rangeClosed(1, layout.grid().length(axis)).asDoubleStream().toArray();
  }

  private HeatMap hovmoller(String title, Span span, double[] places, int[] times, Values values) {
    FieldLayout.Axis space = layout.axes().get(0);
    int[] points = evenly(layout.grid().points(), MOST_CELLS);
    double[] x = Arrays.stream(times).mapToDouble(n -> places[n]).toArray();
    double[] y = Arrays.stream(points).mapToDouble(space.coordinates()::get).toArray();
    Axes axes = Axes.of(title, data.isEven() ? "row" : "time", space.name());
    return heatMap(axes, span, x, y, (i, j) -> values.at(times[i], points[j]));
  }

  private HeatMap map(String title, Span span, IntToDoubleFunction atPoint) {
    int across = horizontalAxis();
    int width = layout.grid().length(1);
    FieldLayout.Axis x = layout.axes().get(across);
    FieldLayout.Axis y = layout.axes().get(1 - across);
    Values cells = (i, j) -> atPoint.applyAsDouble(across == 1 ? j * width + i : i * width + j);
    Axes axes = Axes.of(title, x.name(), y.name());
    return heatMap(
        axes, span, Doubles.toArray(x.coordinates()), Doubles.toArray(y.coordinates()), cells);
  }

  private static HeatMap heatMap(Axes axes, Span span, double[] x, double[] y, Values values) {
    double[][] cells = new double[x.length][];
    Arrays.setAll(
        cells, i -> IntStream.range(0, y.length).mapToDouble(j -> values.at(i, j)).toArray());
    return HeatMap.of(axes.title(), span, Field.of(axes, x, y, cells));
  }

  /** The last axis, unless the first is named as the one that runs east. */
  private int horizontalAxis() {
    return layout.axes().get(0).name().matches("(?i)x|lon|longitude") ? 0 : 1;
  }

  private double aspect() {
    double up = layout.grid().length(1 - horizontalAxis());
    return Math.max(0.4, Math.min(1.5, up / layout.grid().length(horizontalAxis())));
  }

  /** One field's values at each point, in place of each column's. A masked point has none. */
  private Values byPoint(Values values, int field) {
    return (time, point) -> {
      int column = layout.grid().column(point, field);
      return column < 0 ? Double.NaN : values.at(time, column);
    };
  }

  /** Some of a field's finite values, in order of size. */
  private double[] sample(Values values, int[] times, int field) {
    Grid grid = layout.grid();
    DoubleStream.Builder sample = DoubleStream.builder();
    for (int site : evenly(grid.sites(), Math.max(MOST_CELLS, COLOUR_SAMPLES / times.length))) {
      Arrays.stream(times).forEach(n -> sample.add(values.at(n, site * grid.fields() + field)));
    }
    return sample.build().filter(Scale.PLAIN::admits).sorted().toArray();
  }

  private static Span span(Colours colours, double[] sorted) {
    int beyond = (int) (OUTLIERS * sorted.length);
    Span span = Span.of(Arrays.stream(sorted, beyond, sorted.length - beyond), Scale.PLAIN);
    return switch (colours) {
      case DATA -> span.centredIfSigned();
      case ERROR -> span.centred();
      case SPREAD -> new Span(0, span.centred().high());
    };
  }

  /** At most so many of the numbers below {@code count}, evenly spaced, with both ends. */
  private static int[] evenly(int count, int most) {
    int[] taken = new int[Math.min(count, most)];
    Arrays.setAll(taken, i -> (int) ((long) i * (count - 1) / Math.max(1, taken.length - 1)));
    return taken;
  }
}
