package org.rafda.equations.internal.model;

import java.util.List;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.api.statespace.Likelihood;
import org.rafda.equations.internal.model.ColumnLikelihood.Value;
import org.rafda.numerics.Vectors;

/** How the values of one column agree with a solution for each trial. */
final class ColumnFit {
  /** The least noise, over the column's size. Less would be the integrator's own. */
  private static final double LEAST = 1e-7;

  /** The chance below which errors are too large for a noise whose size was given. */
  private static final double IMPLAUSIBLE = 1e-4;

  /** A solution follows a column if it leaves less than this share of its variance. */
  private static final double UNEXPLAINED = 0.25;

  final ColumnLikelihood column;

  /** What each value is expected to be, given the solution and the value before. */
  final double[] expected;

  /** The likeliest factor on the values' spreads; 1 if their sizes are given. */
  final double size;

  private final Likelihood likelihood;
  private final List<Value> values;
  private final double[][] slopes;

  ColumnFit(ColumnLikelihood column, List<Shooting.Path> paths) {
    this.column = column;
    likelihood = column.likelihood;
    values = column.values;
    expected = new double[values.size()];
    slopes = new double[values.size()][];
    double lastError = 0;
    double[] lastSlopes = {};
    for (int i = 0; i < expected.length; i++) {
      Value value = values.get(i);
      Solution.Values row = paths.get(value.trial()).rows().get(value.row());
      expected[i] = row.values()[column.index];
      slopes[i] = row.slopes()[column.index].clone();
      if (value.memory() != 0) {
        expected[i] += value.memory() * lastError;
        Vectors.addScaled(-value.memory(), lastSlopes, slopes[i]);
      }
      // A count that has died out may be a rounding error below zero.
      if (!likelihood.isAdditive() && Math.abs(expected[i]) < LEAST * LEAST * column.typical) {
        expected[i] = Math.abs(expected[i]);
      }
      lastError = value.observed() - row.values()[column.index];
      lastSlopes = row.slopes()[column.index];
    }
    size = column.estimated && !values.isEmpty() ? likeliestSize() : 1;
  }

  /** The size is put at its optimum in each evaluation, which leaves the gradient as it is. */
  private double likeliestSize() {
    double least = LEAST * (likelihood.isAdditive() && column.typical > 0 ? column.typical : 1);
    double rough = Math.max(least, Math.sqrt(StatUtils.sumSq(residuals(1)) / expected.length));
    if (likelihood.isGaussian() || !Double.isFinite(cost(rough))) {
      return rough;
    }
    return Math.exp(
        new BrentOptimizer(1e-10, 1e-7)
            .optimize(
                MaxEval.unlimited(),
                GoalType.MINIMIZE,
                new UnivariateObjectiveFunction(log -> cost(Math.exp(log))),
                new SearchInterval(Math.log(least), Math.log(rough) + 5, Math.log(rough)))
            .getPoint());
  }

  /** Returns the negative log-likelihood, with a factor on the spreads. */
  double cost(double factor) {
    double cost = 0;
    for (int i = 0; i < expected.length; i++) {
      Value value = values.get(i);
      cost -= likelihood.logDensity(value.observed(), expected[i], factor * value.spread());
    }
    return cost;
  }

  /** Returns each value's error, over its standard deviation. */
  private double[] residuals(double factor) {
    double[] residuals = new double[expected.length];
    for (int i = 0; i < residuals.length; i++) {
      double error = values.get(i).observed() - expected[i];
      double variance = likelihood.variance(expected[i], factor * values.get(i).spread());
      residuals[i] = error == 0 ? 0 : error / Math.sqrt(variance);
    }
    return residuals;
  }

  /**
   * Adds the cost's gradient, and its curvature or else its Fisher information.
   *
   * @param places for each trial, the places of its own parameters among all
   */
  void addDerivatives(int[][] places, boolean fisher, double[] gradient, double[][] curvature) {
    for (int i = 0; i < expected.length; i++) {
      Value value = values.get(i);
      double spread = size * value.spread();
      double pull = column.slope(value.observed(), expected[i], spread);
      double weight =
          fisher
              ? column.information(expected[i], spread)
              : column.curvature(value.observed(), expected[i], spread);
      int[] own = places[value.trial()];
      for (int j = 0; j < own.length; j++) {
        gradient[own[j]] += pull * slopes[i][j];
        for (int k = 0; k < own.length; k++) {
          curvature[own[j]][own[k]] += weight * slopes[i][j] * slopes[i][k];
        }
      }
    }
  }

  /** Tells whether the solution explains most of the column, as it cannot for long under chaos. */
  boolean follows() {
    double[] seen = values.stream().mapToDouble(Value::observed).toArray();
    double distance = MathArrays.distance(seen, expected);
    return distance * distance / seen.length <= UNEXPLAINED * StatUtils.variance(seen);
  }

  /**
   * Model error makes successive residuals alike, so the evidence for it is judged by the Bayesian
   * information criterion of their correlation. It also makes them too large for a noise of a given
   * size, where twice χ² leaves room for heavy tails, and for counts that are mostly zero.
   */
  boolean showsModelError() {
    double[] z = residuals(size);
    double squares = StatUtils.sumSq(z);
    double correlation = 0;
    for (int i = 1; i < z.length; i++) {
      if (values.get(i).trial() == values.get(i - 1).trial()) {
        correlation += z[i] * z[i - 1] / squares;
      }
    }
    double evidence = -z.length * Math.log1p(-correlation * correlation) - Math.log(z.length);
    // Errors far under the noise, or under its floor, are those of rounding.
    boolean alike = correlation > 0 && evidence > 2 && squares > z.length / 10.0;
    return alike
        || (!column.estimated
            && Gamma.regularizedGammaQ(z.length / 2.0, squares / 4) < IMPLAUSIBLE);
  }
}
