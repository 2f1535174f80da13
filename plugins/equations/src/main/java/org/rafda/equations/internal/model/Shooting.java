package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.equations.internal.model.ColumnLikelihood.Value;
import org.rafda.equations.internal.model.Solution.Values;
import org.rafda.equations.internal.search.Objective;
import org.rafda.equations.internal.search.Parameter;
import org.rafda.numerics.Dense;

/**
 * The likelihood of exact equations: each trial is one solution, from its initial values through
 * the times of its rows, whatever those are. It is immutable.
 */
final class Shooting implements Objective {
  /** A solution that needs more steps than these, and so many for each row, counts as none. */
  private static final int MOST_STEPS = 10_000;

  private static final int MOST_STEPS_A_ROW = 200;

  final TrialParameters layout;
  final List<Series> trials;
  final List<ColumnLikelihood> columns;
  private final Problem problem;
  private final double tolerance;

  /** The rows of a trial's solution at some times, with their slopes in the trial's parameters. */
  record Path(List<Double> times, List<Values> rows) {}

  Shooting(TrialParameters layout, Problem problem, List<Series> trials, double tolerance) {
    this.layout = layout;
    this.problem = problem;
    this.trials = trials;
    this.tolerance = tolerance;
    columns =
        IntStream.range(0, problem.variables())
            .mapToObj(v -> new ColumnLikelihood(problem, trials, v))
            .toList();
  }

  /** Returns the likelihood of the first rows of each trial alone, under another tolerance. */
  Shooting upTo(int rows, double other) {
    return new Shooting(
        layout,
        problem,
        trials.stream().map(trial -> trial.slice(0, Math.min(rows, trial.rows()))).toList(),
        other);
  }

  @Override
  public List<Parameter> parameters() {
    return layout.parameters;
  }

  @Override
  public Optional<Point> at(double[] coordinates) {
    return at(coordinates, false);
  }

  @Override
  public Point information(Point point) {
    return at(point.coordinates(), true).orElse(point);
  }

  private Optional<Point> at(double[] coordinates, boolean fisher) {
    List<Path> paths = paths(coordinates);
    if (paths.size() < trials.size()) {
      return Optional.empty();
    }
    double cost = 0;
    double[] gradient = new double[coordinates.length];
    double[][] curvature = new double[gradient.length][gradient.length];
    for (int v = 0; v < columns.size(); v++) {
      ColumnLikelihood column = columns.get(v);
      double[] expected = expected(paths, v);
      double common = column.size(expected);
      cost += column.cost(expected, common);
      double[] before = {};
      for (int i = 0; i < expected.length; i++) {
        Value value = column.values.get(i);
        double[] own = paths.get(value.trial()).rows().get(value.row()).slopes()[v];
        double[] slopes = own.clone();
        for (int j = 0; j < slopes.length && value.memory() != 0; j++) {
          slopes[j] -= value.memory() * before[j];
        }
        before = own;
        double size = common * value.spread();
        double pull = column.slope(value.observed(), expected[i], size);
        double weight =
            fisher
                ? column.information(expected[i], size)
                : column.curvature(value.observed(), expected[i], size);
        int[] places = layout.places[value.trial()];
        for (int j = 0; j < places.length; j++) {
          gradient[places[j]] += pull * slopes[j];
          for (int k = 0; k < places.length; k++) {
            curvature[places[j]][places[k]] += weight * slopes[j] * slopes[k];
          }
        }
      }
    }
    return Double.isFinite(cost + Arrays.stream(gradient).sum()) && Dense.isFinite(curvature)
        ? Optional.of(new Point(coordinates, cost, gradient, curvature))
        : Optional.empty();
  }

  /** Returns the solution of each trial at its rows, up to the first that has none. */
  List<Path> paths(double[] coordinates) {
    return IntStream.range(0, trials.size())
        .mapToObj(trial -> path(coordinates, trial, 1))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .toList();
  }

  /** Returns what each value of a column is expected to be. */
  double[] expected(List<Path> paths, int column) {
    ColumnLikelihood measured = columns.get(column);
    return measured.expected(
        measured.values.stream()
            .mapToDouble(at -> paths.get(at.trial()).rows().get(at.row()).values()[column])
            .toArray());
  }

  /**
   * Solves one trial, with each step between its rows cut into parts. Slopes are in coordinates.
   */
  Optional<Path> path(double[] coordinates, int trial, int parts) {
    Series rows = trials.get(trial);
    int[] places = layout.places[trial];
    Solution solution = new Solution(layout.flow, tolerance);
    IntToDoubleFunction values = j -> parameters().get(places[j]).value(coordinates[places[j]]);
    solution.restart(values, MOST_STEPS + (long) MOST_STEPS_A_ROW * rows.rows());
    double[] scales = new double[places.length];
    Arrays.setAll(scales, j -> parameters().get(places[j]).slope(coordinates[places[j]]));
    double now = layout.begin(solution, values, rows);
    Path path = new Path(new ArrayList<>(), new ArrayList<>());
    for (int n = 0; n < rows.rows(); n++) {
      int row = n;
      IntToDoubleFunction inputs = i -> rows.input(row, i);
      double from = now;
      double to = rows.time(row);
      solution.drive(from, to, i -> rows.input(Math.max(0, row - 1), i), inputs);
      for (int left = to > from ? parts - 1 : 0; left >= 0; left--) {
        double next = to - (to - from) * left / parts;
        if (!solution.advance(now, next)) {
          return Optional.empty();
        }
        now = next;
        if (left == 0) {
          solution.drive(to, to, inputs, inputs);
        }
        Values seen = solution.evaluate(layout.flow.row, now);
        Arrays.stream(seen.slopes()).forEach(each -> Arrays.setAll(each, j -> each[j] * scales[j]));
        path.times().add(now);
        path.rows().add(seen);
      }
    }
    return Optional.of(path);
  }
}
