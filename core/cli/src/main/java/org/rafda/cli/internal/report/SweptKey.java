package org.rafda.cli.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rafda.cli.internal.report.figure.Scale;

/** One entry of a sweep, as an axis: paths that move together, and the values that they take. */
final class SweptKey {
  /** Values whose ends differ by a smaller factor than this suit a linear axis. */
  private static final double WIDE = 20;

  private final List<String> paths;

  private final List<String> names;
  private final double[] numbers;

  SweptKey(List<String> paths, List<Map<String, String>> points) {
    this.paths = paths;

    List<String> seen = points.stream().map(this::name).distinct().toList();
    boolean numeric = seen.stream().allMatch(name -> Double.isFinite(number(name)));
    Stream<String> ordered =
        numeric
            ? seen.stream().sorted(Comparator.comparingDouble(SweptKey::number))
            : seen.stream();
    this.names = ordered.toList();
    this.numbers = numeric ? names.stream().mapToDouble(SweptKey::number).toArray() : new double[0];
  }

  private static double number(String text) {
    return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
        ? Double.parseDouble(text)
        : Double.NaN;
  }

  /** Returns a point's value, once if the paths share it. */
  private String name(Map<String, String> point) {
    List<String> values = paths.stream().map(point::get).toList();
    return values.stream().distinct().count() == 1 ? values.get(0) : String.join(", ", values);
  }

  int size() {
    return names.size();
  }

  /** Returns the first path alone if the others always have its value. */
  String label() {
    return names.stream().anyMatch(name -> name.contains(", "))
        ? String.join(", ", paths)
        : paths.get(0);
  }

  String describe(Map<String, String> point) {
    return label() + " = " + name(point);
  }

  /** Returns the place of a point's value among the others, from 0. */
  int index(Map<String, String> point) {
    return names.indexOf(name(point));
  }

  /** Returns an axis with a place for each value. */
  Scale cells() {
    return Scale.named(label(), names);
  }

  /** Returns the axis that spaces the values most evenly. */
  Scale scale() {
    double[] positive = Arrays.stream(numbers).filter(value -> value > 0).toArray();
    boolean geometric = isGeometric(positive);
    return numbers.length == 0 || (geometric && positive.length < numbers.length)
        ? cells()
        : Scale.numeric(label(), geometric);
  }

  /** Returns where a point lies on {@link #scale}. */
  double position(Map<String, String> point) {
    return scale().isNamed() ? index(point) : numbers[index(point)];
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
