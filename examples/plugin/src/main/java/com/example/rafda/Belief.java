package com.example.rafda;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.statespace.MeasurementModel;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.SymmetricEigen;
import org.rafda.numerics.Vectors;

/** The mean m and the covariance P of a state, as a filter changes them. */
final class Belief {
  private final double[] mean;
  private final double[][] covariance;

  Belief(double[] mean, IntToDoubleFunction variance) {
    this.mean = mean.clone();
    covariance = new double[mean.length][mean.length];
    for (int i = 0; i < mean.length; i++) {
      covariance[i][i] = variance.applyAsDouble(i);
    }
  }

  double mean(int entry) {
    return mean[entry];
  }

  double deviation(int entry) {
    return Math.sqrt(Math.max(0, covariance[entry][entry]));
  }

  /** Returns the batch of 2n points m ± the columns of √(n P). */
  double[][] points() {
    int n = mean.length;
    double[][] root = SymmetricEigen.of(covariance).map(value -> Math.sqrt(n * Math.max(0, value)));
    double[][] points = new double[n][2 * n];
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < n; k++) {
        points[i][k] = mean[i] + root[i][k];
        points[i][n + k] = mean[i] - root[i][k];
      }
    }
    return points;
  }

  /** Takes the moments of a batch, which is overwritten, and adds to each variance. */
  void fit(double[][] points, IntToDoubleFunction added) {
    Arrays.setAll(mean, i -> Vectors.centre(points[i]));
    for (int i = 0; i < mean.length; i++) {
      double[] anomalies = points[i];
      Arrays.setAll(covariance[i], j -> Vectors.dot(anomalies, points[j]) / anomalies.length);
      covariance[i][i] += added.applyAsDouble(i);
    }
  }

  /** Makes Kalman's update for the values that a row has. */
  void observe(MeasurementModel sensors, double[] row) {
    int[] seen = IntStream.range(0, row.length).filter(c -> !Double.isNaN(row[c])).toArray();
    double[][] total = new double[seen.length][seen.length];
    double[][] cross = new double[seen.length][];
    double[] innovation = new double[seen.length];
    for (int k = 0; k < seen.length; k++) {
      int entry = sensors.entry(seen[k]);
      cross[k] = covariance[entry].clone();
      innovation[k] = row[seen[k]] - mean[entry];
      for (int l = 0; l <= k; l++) {
        total[k][l] =
            cross[k][sensors.entry(seen[l])] + sensors.covariance().entry(seen[k], seen[l]);
      }
    }
    if (!Cholesky.factor(total, seen.length)) {
      throw new InvalidInputException("the cubature filter needs observations with some noise");
    }
    // With L Lᵀ = H P Hᵀ + Γ and A = L⁻¹ H P, the mean gains Aᵀ L⁻¹ d, and P loses Aᵀ A.
    Cholesky.solveLower(total, seen.length, cross);
    Cholesky.solveLower(total, seen.length, innovation);
    for (int k = 0; k < seen.length; k++) {
      Vectors.addScaled(innovation[k], cross[k], mean);
      for (int i = 0; i < mean.length; i++) {
        Vectors.addScaled(-cross[k][i], cross[k], covariance[i]);
      }
    }
  }
}
