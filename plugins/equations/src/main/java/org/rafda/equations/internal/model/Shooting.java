package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.model.Training;
import org.rafda.equations.internal.model.Solution.Values;
import org.rafda.equations.internal.search.Objective;
import org.rafda.equations.internal.search.Parameter;
import org.rafda.numerics.Dense;

/**
 * The likelihood of exact equations: each trial is one solution, from its initial values through
 * the times of its rows, whatever those are.
 *
 * @param tolerance the integrator's
 */
record Shooting(
    TrialParameters layout, List<Series> trials, List<ColumnLikelihood> columns, double tolerance)
    implements Objective {
  /** The rows of a trial's solution at some times, with their slopes in the trial's parameters. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Path(double[] times, List<Values> rows) {}

  /** Returns the likelihood of at most so many of each trial's first rows. */
  static Shooting of(TrialParameters layout, Training training, int rows, double tolerance) {
    List<Series> trials =
        training.trajectories().stream()
            .map(all -> all.slice(0, Math.min(rows, all.rows())))
            .toList();
    List<ColumnLikelihood> columns =
        IntStream.range(0, training.problem().variables())
            .mapToObj(v -> new ColumnLikelihood(training.problem(), trials, v))
            .toList();
    return new Shooting(layout, trials, columns, tolerance);
  }

  int values() {
    return columns.stream().mapToInt(column -> column.values.size()).sum();
  }

  int degreesOfFreedom() {
    return values() - parameters().size();
  }

  boolean estimatesNoise() {
    return columns.stream().anyMatch(column -> column.estimated);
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
    for (ColumnFit fit : compare(paths)) {
      cost += fit.cost(fit.size);
      fit.addDerivatives(layout.places, fisher, gradient, curvature);
    }
    return Double.isFinite(cost + Arrays.stream(gradient).sum()) && Dense.isFinite(curvature)
        ? Optional.of(new Point(coordinates, cost, gradient, curvature))
        : Optional.empty();
  }

  List<ColumnFit> compare(List<Path> paths) {
    return columns.stream().map(column -> new ColumnFit(column, paths)).toList();
  }

  /** Returns the solution of each trial at its rows, up to the first that has none. */
  List<Path> paths(double[] coordinates) {
    return IntStream.range(0, trials.size())
        .mapToObj(trial -> path(coordinates, trial, 1))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .toList();
  }

  /** Solves one trial, with each step cut into parts. Slopes are in coordinates. */
  Optional<Path> path(double[] coordinates, int trial, int parts) {
    Series rows = trials.get(trial);
    int[] places = layout.places[trial];
    double[] values = new double[places.length];
    double[] scales = new double[places.length];
    Arrays.setAll(values, j -> parameters().get(places[j]).value(coordinates[places[j]]));
    Arrays.setAll(scales, j -> parameters().get(places[j]).slope(coordinates[places[j]]));
    Solution solution = layout.begin(values, rows, tolerance);
    double now = layout.initialTime(rows);
    DoubleStream.Builder times = DoubleStream.builder();
    List<Values> path = new ArrayList<>();
    for (int n = 0; n < rows.rows(); n++) {
      double from = now;
      double to = rows.time(n);
      solution.bindings.drive(from, to, rows, Math.max(0, n - 1), n);
      for (int left = to > from ? parts - 1 : 0; left >= 0; left--) {
        double next = to - (to - from) * left / parts;
        if (!solution.advance(now, next)) {
          return Optional.empty();
        }
        now = next;
        if (left == 0) {
          solution.bindings.drive(to, to, rows, n, n);
        }
        Values seen = solution.row(now);
        Arrays.stream(seen.slopes()).forEach(each -> Arrays.setAll(each, j -> each[j] * scales[j]));
        times.add(now);
        path.add(seen);
      }
    }
    return Optional.of(new Path(times.build().toArray(), path));
  }
}
