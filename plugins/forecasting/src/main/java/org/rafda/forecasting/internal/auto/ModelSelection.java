package org.rafda.forecasting.internal.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.validation.Errors;
import org.rafda.statespace.validation.Validation;

/**
 * Weights the candidates' forecasts: the weights are the most probable ones given the held-out
 * errors, under a prior that gives the linear baseline all the weight.
 *
 * <p>Each forecast is taken to have errors of its own unknown size, since some starts are far
 * harder than others. With n independent errors, the weights then minimise n · mean log (squared
 * error of a forecast) + κ (1 − the baseline's weight), among shares of 1.
 */
final class ModelSelection {
  /** κ: what it costs to take all the weight from the baseline, as one parameter does in AIC. */
  private static final double SHRINKAGE = 2;

  /**
   * The part of the mean squared error that is added to each forecast's, so none can dominate by
   * being exact.
   */
  private static final double POOLED = 0.25;

  /** A smaller share is not worth a model's time and space. */
  private static final double LEAST_SHARE = 0.08;

  private static final int ROUNDS = 30;

  /** For each origin, the mean products of the candidates' errors. */
  private final List<double[][]> products = new ArrayList<>();

  private final int baseline;

  /** The part of an independent error that each origin is worth. */
  private final double worth;

  private ModelSelection(List<Errors> errors, int baseline, double independent) {
    this.baseline = baseline;
    int size = errors.size();
    for (int origin = 0; origin < errors.get(0).origins(); origin++) {
      double[][] matrix = new double[size][size];
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          matrix[i][j] = errors.get(i).product(errors.get(j), origin);
          matrix[j][i] = matrix[i][j];
        }
      }
      if (Dense.isFinite(matrix)) {
        products.add(matrix);
      }
    }
    double[][] mean = new double[size][size];
    products.forEach(matrix -> Matrices.addScaled(1.0 / products.size(), matrix, mean));
    products.forEach(matrix -> Matrices.addScaled(POOLED, mean, matrix));
    worth = independent / products.size();
  }

  /**
   * Moves weight to one candidate until the mean square of the mean's errors is no more than its
   * own: at all the origins, and from a later one on. The logarithm forgives a few forecasts that
   * blow up, and a mean may gain only by cancelling the errors of early folds.
   */
  static double[] noWorseThan(int rival, List<Errors> errors, double[] first, int later) {
    double[] weights = first.clone();
    Errors own = errors.get(rival);
    for (Errors mean = Errors.mean(errors, weights);
        weights[rival] < 1
            && (mean.score() > own.score() || mean.from(later).score() > own.from(later).score());
        mean = Errors.mean(errors, weights)) {
      Arrays.setAll(weights, k -> k == rival || weights[k] / 2 < LEAST_SHARE ? 0 : weights[k] / 2);
      weights[rival] = 1 - StatUtils.sum(weights);
    }
    return weights;
  }

  /** Tells whether an entry's lead over a baseline is worth all of that one's weight. */
  static boolean leadsClearly(Entry entry, Entry baseline, Validation folds) {
    return folds.independentErrors(baseline.candidate().errors())
            * StrictMath.log(baseline.score() / entry.score())
        > SHRINKAGE;
  }

  /** Returns the weights of some candidates, of which at most so many are above 0. */
  static double[] weights(List<Errors> errors, int baseline, double independent, int most) {
    ModelSelection selection = new ModelSelection(errors, baseline, independent);
    boolean[] dropped = new boolean[errors.size()];
    // The cost may have a minimum near each candidate, so the search begins at the best of them.
    double[] weights =
        IntStream.range(0, errors.size())
            .mapToObj(k -> Dense.identity(errors.size())[k])
            .min(Comparator.comparingDouble(selection::cost))
            .orElseThrow();
    while (true) {
      selection.minimise(weights, dropped);
      int[] members =
          IntStream.range(0, weights.length)
              .filter(k -> weights[k] > 0)
              .boxed()
              .sorted(Comparator.comparingDouble(k -> weights[k]))
              .mapToInt(k -> k)
              .toArray();
      if (members.length <= most && weights[members[0]] >= LEAST_SHARE) {
        return weights;
      }
      dropped[members[0]] = true;
      weights[members[members.length - 1]] += weights[members[0]];
      weights[members[0]] = 0;
    }
  }

  private double cost(double[] weights) {
    double fit = products.stream().mapToDouble(m -> StrictMath.log(square(m, weights))).sum();
    return worth * fit + SHRINKAGE * (1 - weights[baseline]);
  }

  private static double square(double[][] matrix, double[] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] == 0 ? 0 : weights[i] * Vectors.dot(matrix[i], weights);
    }
    return Math.max(sum, 1e-60);
  }

  /**
   * Iteratively reweighted least squares. Each logarithm lies below its tangent, and the quadratic
   * that the tangents make is lowered by moving weight between one pair at a time.
   */
  private void minimise(double[] weights, boolean[] dropped) {
    int size = weights.length;
    for (int round = 0; round < ROUNDS; round++) {
      double[][] curvature = new double[size][size];
      products.forEach(m -> Matrices.addScaled(worth / square(m, weights), m, curvature));
      for (int pair = 0; pair < ROUNDS * size * size; pair++) {
        int from = pair / size % size;
        int to = pair % size;
        if (from != to && weights[from] > 0 && !dropped[to]) {
          double fall = slope(curvature, weights, from) - slope(curvature, weights, to);
          double bend = curvature[from][from] + curvature[to][to] - 2 * curvature[from][to];
          double moved = bend > 0 ? Math.min(weights[from], Math.max(0, fall / bend)) : 0;
          weights[from] -= moved;
          weights[to] += moved;
        }
      }
    }
  }

  /** Returns half the derivative of the cost in one weight. */
  private double slope(double[][] curvature, double[] weights, int k) {
    return Vectors.dot(curvature[k], weights) - (k == baseline ? SHRINKAGE / 2 : 0);
  }
}
