package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.rafda.api.RandomSource;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.surrogates.WeightDraws;

/** The Gaussian for the weights that a quadratic cost and independent zero-mean priors give. */
final class Posterior {
  /** Added to the curvature, relative to its diagonal, so that rounding leaves it definite. */
  private static final double JITTER = 1e-13;

  private static final int DRAWS = 48;

  private final double[] precisions;
  private final int[] active;
  private final double[][] factor;
  private final double[] mean;
  private double @Nullable [] variances;

  private Posterior(double[] precisions, int[] active, double[][] factor, double[] descent) {
    this.precisions = precisions;
    this.active = active;
    this.factor = factor;
    Cholesky.solve(factor, active.length, descent);
    mean = spread(descent);
  }

  /**
   * Solves for the given prior precisions, of which an infinite one fixes its weight at zero. It is
   * empty if the cost is not finite and convex.
   */
  static Optional<Posterior> of(Quadratic cost, double[] precisions) {
    int[] active =
        IntStream.range(0, cost.size())
            .filter(i -> precisions[i] < Double.POSITIVE_INFINITY)
            .toArray();
    double[][] factor = new double[active.length][];
    for (int i = 0; i < active.length; i++) {
      factor[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        factor[i][j] = cost.curvature(active[i], active[j]);
      }
      factor[i][i] += JITTER * factor[i][i] + precisions[active[i]];
    }
    double[] descent = Arrays.stream(active).mapToDouble(cost::descentAtZero).toArray();
    return Cholesky.factor(factor, active.length)
        ? Optional.of(new Posterior(precisions, active, factor, descent))
        : Optional.empty();
  }

  /** Returns this Gaussian narrowed by further precisions, for draws about any centre. */
  Posterior narrowed(IntToDoubleFunction precision) {
    int size = active.length;
    double[][] lower = new double[size][];
    Arrays.setAll(lower, i -> Arrays.copyOf(Arrays.copyOf(factor[i], i + 1), size));
    double[][] curvature = new double[size][size];
    Dense.addGram(lower, curvature);
    IntStream.range(0, size).forEach(i -> curvature[i][i] += precision.applyAsDouble(active[i]));
    return Cholesky.factor(curvature, size)
        ? new Posterior(precisions, active, curvature, new double[size])
        : this;
  }

  private double[] spread(double[] values) {
    double[] all = new double[precisions.length];
    for (int i = 0; i < active.length; i++) {
      all[active[i]] = values[i];
    }
    return all;
  }

  double[] mean() {
    return mean;
  }

  /** Returns how far the data, and not its prior, fix each weight: from 0 to 1. */
  double[] determination() {
    double[] left = variances();
    return spread(
        Arrays.stream(active).mapToDouble(i -> Math.max(0, 1 - precisions[i] * left[i])).toArray());
  }

  double[] variances() {
    if (variances == null) {
      variances = spread(Cholesky.inverseDiagonal(factor, active.length));
    }
    return variances;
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

  /**
   * Returns draws that lie in pairs on either side of some weights, as a function lays them out.
   */
  WeightDraws draws(double[] weights, Function<double[], double[][]> layout, RandomSource source) {
    RandomGenerator random = source.stream("weight draws");
    double[][] shape = layout.apply(weights);
    double[][][] draws = new double[shape.length][shape[0].length][DRAWS];
    double[] departure = {};
    for (int draw = 0; draw < DRAWS; draw++) {
      departure = draw % 2 == 0 ? departure(random) : departure;
      double[] moved = weights.clone();
      Vectors.addScaled(draw % 2 == 0 ? 1 : -1, departure, moved);
      double[][] rows = layout.apply(moved);
      for (int output = 0; output < rows.length; output++) {
        for (int j = 0; j < rows[output].length; j++) {
          draws[output][j][draw] = rows[output][j];
        }
      }
    }
    return new WeightDraws(draws, DRAWS);
  }

  /** Draws a departure from the mean. */
  double[] departure(RandomGenerator random) {
    double[] departure = new double[active.length];
    Arrays.setAll(departure, i -> random.nextGaussian());
    Cholesky.solveUpper(factor, active.length, departure);
    return spread(departure);
  }
}
