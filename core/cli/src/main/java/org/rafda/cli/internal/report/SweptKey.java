package org.rafda.cli.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.rafda.cli.internal.report.figure.Scale;

/** One entry of a sweep, as an axis: paths that move together, and the values that they take. */
final class SweptKey {
  /** Values whose ends differ by a smaller factor than this suit a linear axis. */
  private static final double WIDE = 20;

  private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

  /** An axis with a place for each value. */
  final Scale cells;

  /** The axis that spaces the values most evenly. */
  final Scale scale;

  private final List<String> paths;

  SweptKey(List<String> paths, List<Map<String, String>> points) {
    this.paths = paths;
    List<String> names = new ArrayList<>(points.stream().map(this::name).distinct().toList());
    boolean numeric = names.stream().allMatch(name -> name.matches(NUMBER));
    ToDoubleFunction<String> value = name -> numeric ? Double.parseDouble(name) : 0;
    names.sort(Comparator.comparingDouble(value));
    // The first path stands alone if the others always have its value.
    boolean differ = names.stream().anyMatch(name -> name.contains(", "));
    String label = differ ? String.join(", ", paths) : paths.get(0);
    cells = Scale.named(label, names);
    double[] positive = names.stream().mapToDouble(value).filter(x -> x > 0).toArray();
    boolean geometric = isGeometric(positive);
    boolean placed = numeric && (!geometric || positive.length == names.size());
    scale = placed ? Scale.numeric(label, geometric) : cells;
  }

  /** Returns a point's value, once if the paths share it. */
  private String name(Map<String, String> point) {
    List<String> values = paths.stream().map(point::get).toList();
    return values.stream().distinct().count() == 1 ? values.get(0) : String.join(", ", values);
  }

  int size() {
    return cells.categories().size();
  }

  String describe(Map<String, String> point) {
    return cells.label() + " = " + name(point);
  }

  /** Returns the place of a point's value among the others, from 0. */
  int index(Map<String, String> point) {
    return cells.categories().indexOf(name(point));
  }

  /** Returns a point's value on {@link #scale}. */
  double position(Map<String, String> point) {
    return scale.isNamed() ? index(point) : Double.parseDouble(name(point));
  }

  /** Tells whether rising values are wide apart, with their median nearer the geometric middle. */
  private static boolean isGeometric(double[] values) {
    int n = values.length;
    if (n < 2 || values[n - 1] < WIDE * values[0]) {
      return false;
    }
    double median = Math.sqrt(values[(n - 1) / 2] * values[n / 2]);
    return median - values[0] < (values[n - 1] - values[0]) / 3;
  }
}
