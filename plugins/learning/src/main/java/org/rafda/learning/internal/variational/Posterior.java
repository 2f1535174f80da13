package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Vectors;

/**
 * The Gaussian for the weights that a quadratic cost and independent zero-mean priors give.
 *
 * @param precisions the priors', of which an infinite one fixes its weight at zero
 * @param active the other weights
 * @param factor the Cholesky factor of their precision
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Posterior(double[] precisions, int[] active, double[][] factor, double[] mean) {
  /** Added to the curvature, relative to its diagonal, so that rounding leaves it definite. */
  private static final double JITTER = 1e-13;

  /** Solves under some priors. It is empty if the cost is not finite and convex. */
  static Optional<Posterior> of(Quadratic cost, double[] precisions) {
    int[] active =
        IntStream.range(0, precisions.length)
            .filter(i -> precisions[i] < Double.POSITIVE_INFINITY)
            .toArray();
    double[][] factor = new double[active.length][];
    double[] mean = new double[active.length];
    for (int i = 0; i < active.length; i++) {
      double[] curvature = cost.h()[active[i]];
      factor[i] = Vectors.of(i + 1, j -> curvature[active[j]]);
      factor[i][i] += JITTER * factor[i][i] + precisions[active[i]];
      mean[i] = cost.g()[active[i]] + Vectors.dot(curvature, cost.centre());
    }
    if (!Cholesky.factor(factor, active.length)) {
      return Optional.empty();
    }
    Cholesky.solve(factor, active.length, mean);
    return Optional.of(
        new Posterior(precisions, active, factor, spread(mean, active, precisions.length)));
  }

  private static double[] spread(double[] values, int[] places, int size) {
    double[] all = new double[size];
    IntStream.range(0, places.length).forEach(i -> all[places[i]] = values[i]);
    return all;
  }

  double[] variances() {
    return spread(Cholesky.inverseDiagonal(factor, active.length), active, mean.length);
  }

  /** Returns how far the data, and not its prior, fix each weight: from 0 to 1. */
  double[] determination() {
    double[] shares = variances();
    Arrays.stream(active).forEach(i -> shares[i] = Math.max(0, 1 - precisions[i] * shares[i]));
    return shares;
  }

  /** Returns what −2 log evidence adds to the cost at the mean: the prior's and Occam's terms. */
  double complexity() {
    double sum = 0;
    for (int i = 0; i < active.length; i++) {
      double precision = precisions[active[i]];
      sum += precision * mean[active[i]] * mean[active[i]];
      sum += FastMath.log(factor[i][i] * factor[i][i] / precision);
    }
    return sum;
  }

  /** Draws a departure from the mean. */
  double[] departure(RandomGenerator random) {
    double[] departure = Vectors.of(active.length, i -> random.nextGaussian());
    Cholesky.solveUpper(factor, active.length, departure);
    return spread(departure, active, mean.length);
  }
}
