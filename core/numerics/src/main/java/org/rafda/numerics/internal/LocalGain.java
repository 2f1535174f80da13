package org.rafda.numerics.internal;

import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Vectors;
import org.rafda.numerics.internal.Kernel.Span;

/**
 * Turns an untapered update into the analysis of one block by its own observations.
 *
 * <p>Coefficients C apply the gain to the departures D = S C, where S = cov(a) + I. A block takes
 * the same departures with its own gain, in which an observation's noise variance is divided by the
 * taper ρ: C′ = (cov(a) + diag(1/ρ))⁻¹ D. For one observation j that is Dⱼ / Sⱼⱼ.
 *
 * <p>Tapering the block's covariances alone would keep the S⁻¹ of all the observations. That
 * belongs to no positive definite covariance, and can widen the ensemble without bound.
 */
public final class LocalGain {
  private final int members;
  private final double[][] covariance;
  private final double[][] departures;
  private final double[][] system;
  private final double[][] coefficients;

  /** Makes room for up to {@code capacity} observations. */
  public LocalGain(int capacity, int members) {
    this.members = members;
    covariance = new double[capacity][capacity];
    departures = new double[capacity][members];
    system = new double[capacity][capacity];
    coefficients = new double[capacity][members];
  }

  /** Takes the update by the observations in a range. */
  public void read(int from, int to, double[][] a, double[][] c) {
    for (int k = from; k < to; k++) {
      for (int l = from; l <= k; l++) {
        covariance[k][l] = covariance[l][k] = Vectors.dot(a[k], a[l], 0, members) / (members - 1);
      }
      System.arraycopy(c[k], 0, departures[k], 0, members);
    }
    Kernel.ACTIVE.addProduct(covariance, c, departures, new Span(from, to, from, to, 0, members));
  }

  /**
   * Returns C′ for the first {@code rank} of some observations, which have the given tapers. A
   * covariance that has overflowed makes it NaN.
   */
  public double[][] coefficients(int[] near, double[] tapers, int rank) {
    for (int i = 0; i < rank; i++) {
      for (int j = 0; j <= i; j++) {
        system[i][j] = covariance[near[i]][near[j]];
      }
      system[i][i] += 1 / tapers[i];
      System.arraycopy(departures[near[i]], 0, coefficients[i], 0, members);
    }
    if (!Cholesky.factor(system, rank)) {
      system[0][0] = Double.NaN;
    }
    Cholesky.solve(system, rank, coefficients);
    return coefficients;
  }
}
