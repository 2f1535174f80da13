package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.statespace.ColumnNoise;
import org.rafda.api.statespace.Likelihood;

/** The values of one column, and their noise, of which only the density is asked. */
final class ColumnLikelihood {
  /** The step of a difference, in standard deviations. */
  private static final double PROBE = 1e-4;

  /**
   * One measurement. Under noise with a memory it is predicted from the error of the one before.
   *
   * @param spread its size if that is given, or else 1; less the part that is remembered
   * @param memory the correlation with the measurement before
   */
  record Value(int trial, int row, double observed, double spread, double memory) {}

  final int index;
  final String name;
  final List<Value> values = new ArrayList<>();
  final Likelihood likelihood;

  /** Whether the size of the noise is to be estimated. */
  final boolean estimated;

  /** The mean magnitude of the values. */
  final double typical;

  /** The Fisher information in a value's prediction, times its variance. */
  private final double efficiency;

  ColumnLikelihood(Problem problem, List<Series> trials, int column) {
    index = column;
    name = problem.columns().get(column);
    Optional<ColumnNoise> told = problem.errors().stream().skip(column).findFirst();
    likelihood = told.map(ColumnNoise::likelihood).orElse(Likelihood.GAUSSIAN);
    double given =
        told.map(noise -> noise.size().orElse(0))
            .or(() -> problem.noise().map(noise -> Math.sqrt(noise.variance(column))))
            .orElse(0.0);
    int sizes = told.flatMap(ColumnNoise::sizeColumn).map(problem.inputs()::indexOf).orElse(-1);
    if (sizes < 0 && told.flatMap(ColumnNoise::sizeColumn).isPresent()) {
      throw new InvalidInputException(
          "the column that holds the sd of '" + name + "' is not among the inputs");
    }
    estimated = likelihood.hasSize() && given == 0 && sizes < 0;
    for (int trial = 0; trial < trials.size(); trial++) {
      Series rows = trials.get(trial);
      Series all = rows.withoutInputs();
      for (int row = 0, last = -1; row < rows.rows(); row++) {
        double y = rows.value(row, column);
        if (!Double.isNaN(y)) {
          double size =
              sizes >= 0 ? all.value(row, rows.variables() + sizes) : given > 0 ? given : 1;
          require(size > 0, "has no sd above 0", rows, row);
          boolean possible = Double.isFinite(likelihood.logDensity(y, y == 0 ? size : y, size));
          require(possible, "cannot come from the noise under observations.errors", rows, row);
          double memory = last < 0 ? 0 : Math.pow(likelihood.memory(), row - last);
          values.add(new Value(trial, row, y, size * Math.sqrt(1 - memory * memory), memory));
          last = row;
        }
      }
    }
    typical = values.stream().mapToDouble(value -> Math.abs(value.observed())).average().orElse(0);
    efficiency = likelihood.isAdditive() && !likelihood.isGaussian() ? efficiency() : 1;
  }

  private void require(boolean sound, String otherwise, Series rows, int row) {
    if (!sound) {
      throw new InvalidInputException(
          "the value %s of the column '%s', at the time %s, %s. Mend it, or leave its cell empty"
              .formatted(rows.value(row, index), name, rows.time(row), otherwise));
    }
  }

  /** Integrates the squared score over the density, by the midpoint rule. */
  private double efficiency() {
    double step = 0.01;
    return likelihood.variance(0, 1)
        * IntStream.range(-3000, 3000)
            .mapToDouble(k -> (k + 0.5) * step)
            .map(y -> step * Math.exp(likelihood.logDensity(y, 0, 1)) * Math.pow(slope(y, 0, 1), 2))
            .filter(Double::isFinite)
            .sum();
  }

  double medianSpread() {
    return StatUtils.percentile(values.stream().mapToDouble(Value::spread).toArray(), 50);
  }

  /** Returns the derivative of a value's cost in its prediction. */
  double slope(double observed, double predicted, double size) {
    double deviation = Math.sqrt(likelihood.variance(predicted, size));
    double step =
        PROBE * (likelihood.isAdditive() ? deviation : Math.min(deviation, Math.abs(predicted)));
    double below = likelihood.logDensity(observed, predicted - step, size);
    return step == 0
        ? 0
        : (below - likelihood.logDensity(observed, predicted + step, size)) / 2 / step;
  }

  /** Returns the Fisher information in a value's prediction. */
  double information(double predicted, double size) {
    double variance = likelihood.variance(predicted, size);
    return variance >= Double.MIN_NORMAL ? efficiency / variance : 0;
  }

  /**
   * Returns the curvature by which a search steps. For heavy tails it is that of reweighted least
   * squares, which follows the cost far better than the information does.
   */
  double curvature(double observed, double predicted, double size) {
    if (!likelihood.isAdditive() || likelihood.isGaussian()) {
      return information(predicted, size);
    }
    double error =
        Math.copySign(Math.max(Math.abs(predicted - observed), PROBE * size), predicted - observed);
    return Math.abs(slope(observed, observed + error, size) / error);
  }
}
