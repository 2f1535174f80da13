package org.rafda.engine.internal.study.truth;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.rafda.api.Covariance;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;

/**
 * Observes some of a system's variables, with noise, and misses some values. It draws for every
 * variable, observed or not, so that methods which observe different ones meet the same noise.
 */
final class Instrument {
  private final int[] observed;
  private final double missingFraction;

  /** Row i of L, where L Lᵀ = Γ, from its first entry that can be other than 0 to the diagonal. */
  private final double[][] root;

  Instrument(int[] observed, Covariance noise, double missingFraction) {
    this.observed = observed.clone();
    this.missingFraction = missingFraction;
    this.root = new double[observed.length][];
    if (noise.isDiagonal()) {
      Arrays.setAll(root, i -> new double[] {Math.sqrt(noise.variance(i))});
    } else {
      double[][] lower = choleskyFactor(noise);
      Arrays.setAll(root, i -> Arrays.copyOf(lower[i], i + 1));
    }
  }

  private static double[][] choleskyFactor(Covariance noise) {
    double[][] matrix = new double[noise.size()][noise.size()];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        matrix[i][j] = noise.entry(i, j);
      }
    }
    return new CholeskyDecomposition(MatrixUtils.createRealMatrix(matrix), 1e-9, 0)
        .getL()
        .getData();
  }

  /** Returns the observed variables, without noise. */
  Series select(Series resolved) {
    return resolved.select(observed);
  }

  /** Returns y = u + L z for each row u, with z standard normal and some values then missing. */
  Series observe(Series resolved, RandomSource random) {
    RandomGenerator noise = random.stream("noise");
    RandomGenerator gaps = random.stream("missing");
    double[] z = new double[resolved.variables()];
    double[] chance = new double[resolved.variables()];
    double[][] y = new double[observed.length][resolved.rows()];
    for (int n = 0; n < resolved.rows(); n++) {
      for (int v = 0; v < z.length; v++) {
        z[v] = noise.nextGaussian();
        chance[v] = gaps.nextDouble();
      }
      for (int i = 0; i < observed.length; i++) {
        y[i][n] =
            chance[observed[i]] < missingFraction
                ? Double.NaN
                : resolved.value(n, observed[i]) + error(i, z);
      }
    }
    return Series.ofColumns(y)
        .withColumns(select(resolved).columns())
        .withInterval(resolved.interval());
  }

  private double error(int i, double[] z) {
    int first = i + 1 - root[i].length;
    double error = 0;
    for (int j = 0; j < root[i].length; j++) {
      error += root[i][j] * z[observed[first + j]];
    }
    return error;
  }
}
