package org.rafda.engine.internal.data.array;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.data.DataArray;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.Metadata;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.words.Words;

/**
 * Holds a file to the coordinates and units of a model, or of another file.
 *
 * @param owner whose they are, for messages: "the model" or a file's name
 * @param columns the names of those that a model needs, even if they are auxiliary
 */
public record Alignment(Metadata expected, String owner, List<String> columns) {
  /** That of a file which stands alone. */
  public static final Alignment NONE = new Alignment(Metadata.NONE, "", List.of());

  /** Coordinates that differ by less than this share of the closest spacing are the same. */
  private static final double TOLERANCE = 0.01;

  /** What holds after a first file. One that says nothing leaves the others held to the model. */
  public Alignment following(DataTable first) {
    Metadata own = Metadata.of(first.columns(), first.coordinates());
    return own.variables().isEmpty() ? this : new Alignment(own, first.reading().source(), columns);
  }

  /** The arrays with the expected points in the expected order, along each axis that has them. */
  List<Variable> apply(List<DataArray> file, Reading reading) {
    Map<String, int[]> orders = new HashMap<>();
    Map<String, String> renamed = new HashMap<>();
    for (DataArray wanted : expected.coordinates()) {
      DataArray own = counterpart(wanted, file).orElse(Column.BLANK);
      if (wanted.axes().size() == 1 && own.axes().size() == 1) {
        renamed.put(own.axes().get(0), wanted.axes().get(0));
        int[] order = isSame(wanted, own) ? new int[0] : order(wanted, own);
        if (order.length > 0 && orders.putIfAbsent(own.axes().get(0), order) == null) {
          String how = order.length < own.size() ? "more points" : "another order";
          reading.warn(
              "its %s has %s than that of %s, so its values are rearranged to match.",
              own.name(), how, owner);
        }
      }
    }
    Stream<List<String>> shapes = expected.variables().stream().map(DataArray::axes);
    List<String> axes = shapes.max(Comparator.comparingInt(List::size)).orElse(List.of());
    ToIntFunction<String> rank = axis -> axes.indexOf(renamed.getOrDefault(axis, axis));
    return file.stream().map(array -> new Variable(rearranged(array, orders, rank))).toList();
  }

  /** Whether a table whose points are in order has these coordinates and units; it warns if not. */
  public boolean check(DataTable table) {
    Reading reading = table.reading();
    int before = reading.warnings().size();
    for (DataArray wanted : expected.coordinates()) {
      DataArray own = counterpart(wanted, table.coordinates()).orElse(wanted);
      if (!isSame(wanted, own)) {
        reading.warn(
            "its %s%s is not that of %s%s, so its values are taken for those of other places.",
            own.name(), range(own), owner, range(wanted));
      }
    }
    List<DataArray> measured = Metadata.of(table.columns(), List.of()).variables();
    boolean alone = measured.size() == 1 && expected.variables().size() == 1;
    for (DataArray wanted : expected.variables()) {
      DataArray own = alone ? measured.get(0) : counterpart(wanted, measured).orElse(wanted);
      if (Units.differ(own.attribute("units"), wanted.attribute("units"))) {
        reading.warn(
            "its %s is in %s, but that of %s is in %s. Values are not converted, so unless the two are one unit the results mean nothing.",
            own.name(), own.attribute("units"), owner, wanted.attribute("units"));
      }
    }
    return reading.warnings().size() == before;
  }

  /** The array of the same name, or else the coordinates along an axis of the same kind. */
  private static Optional<DataArray> counterpart(DataArray wanted, List<DataArray> file) {
    Function<DataArray, String> kind =
        a -> new Variable(a).isCoordinate() ? a.attribute("axis") : "";
    String theirs = kind.apply(wanted);
    return Stream.concat(
            file.stream().filter(own -> own.name().equalsIgnoreCase(wanted.name())),
            file.stream().filter(own -> !theirs.isEmpty() && theirs.equals(kind.apply(own))))
        .findFirst();
  }

  private static boolean isSame(DataArray wanted, DataArray own) {
    double tolerance = tolerance(wanted);
    return own.size() == wanted.size()
        && IntStream.range(0, (int) own.size())
            .allMatch(i -> isSame(wanted, i, own.value(i), tolerance));
  }

  /** One file may hold as floats what the other holds as doubles. Whole numbers may be names. */
  private static boolean isSame(DataArray wanted, int position, double value, double tolerance) {
    double theirs = wanted.value(position);
    double distance =
        Math.abs(isLongitude(wanted) ? Math.IEEEremainder(value - theirs, 360) : value - theirs);
    boolean whole = value % 1 == 0 && theirs % 1 == 0;
    return !(distance > (whole ? 0 : Math.max(tolerance, Math.ulp((float) theirs))));
  }

  private static double tolerance(DataArray coordinates) {
    double[] sorted = Variable.values(coordinates).sorted().toArray();
    IntToDoubleFunction step = i -> sorted[i] - sorted[i - 1];
    DoubleStream steps = IntStream.range(1, sorted.length).mapToDouble(step);
    return TOLERANCE * steps.filter(size -> size > 0).min().orElse(0);
  }

  private static boolean isLongitude(DataArray coordinates) {
    return coordinates.attribute("units").matches("(?i)degrees?_?e(ast)?")
        || coordinates.name().matches("(?i)lon(gitude)?");
  }

  /** Where each wanted point lies among a file's own; none unless each has a place to itself. */
  private static int[] order(DataArray wanted, DataArray own) {
    double tolerance = tolerance(wanted);
    // A longitude is looked for a turn to either side too.
    double turn = isLongitude(wanted) ? 360 : 0;
    NavigableMap<Double, Integer> places = new TreeMap<>();
    for (int i = 0; i < own.size(); i++) {
      for (int turns = -1; turns <= 1; turns++) {
        places.putIfAbsent(own.value(i) + turns * turn, i);
      }
    }
    Set<Integer> order = new LinkedHashSet<>();
    for (int i = 0; i < wanted.size(); i++) {
      double value = wanted.value(i);
      for (Double near : Arrays.asList(places.floorKey(value), places.ceilingKey(value))) {
        if (order.size() == i && near != null && isSame(wanted, i, near, tolerance)) {
          order.add(places.get(near));
        }
      }
    }
    return order.stream().filter(place -> order.size() == wanted.size()).mapToInt(i -> i).toArray();
  }

  /** A view of an array, in which the axes that have a rank change places so as to follow it. */
  private static DataArray rearranged(
      DataArray array, Map<String, int[]> orders, ToIntFunction<String> rank) {
    List<Axis> stored = new Variable(array).allAxes();
    ToIntFunction<Axis> place = axis -> rank.applyAsInt(axis.name());
    Predicate<Axis> moves = axis -> place.applyAsInt(axis) >= 0;
    Iterator<Axis> ranked =
        stored.stream().filter(moves).sorted(Comparator.comparingInt(place)).iterator();
    List<Axis> axes = stored.stream().map(axis -> moves.test(axis) ? ranked.next() : axis).toList();
    if (axes.equals(stored) && Collections.disjoint(array.axes(), orders.keySet())) {
      return array;
    }
    int[][] offsets = new int[axes.size()][];
    int[] shape = new int[axes.size()];
    for (int a = 0; a < shape.length; a++) {
      Axis axis = axes.get(a);
      int[] order = orders.getOrDefault(axis.name(), IntStream.range(0, axis.length()).toArray());
      offsets[a] = Arrays.stream(order).map(index -> index * axis.stride()).toArray();
      shape[a] = order.length;
    }
    IntToDoubleFunction values =
        position -> {
          int at = 0;
          for (int a = offsets.length - 1, rest = position; a >= 0; rest /= offsets[a--].length) {
            at += offsets[a][rest % offsets[a].length];
          }
          return array.value(at);
        };
    List<String> names = axes.stream().map(Axis::name).toList();
    return array.withValues(array.name(), shape, values).withAxes(names);
  }

  private static String range(DataArray coordinates) {
    int last = (int) coordinates.size() - 1;
    if (coordinates.role() == DataArray.Role.LABEL || last < 0) {
      return "";
    }
    String end = last == 0 ? "" : " to " + Words.number(coordinates.value(last));
    return " (" + Words.number(coordinates.value(0)) + end + ")";
  }
}
