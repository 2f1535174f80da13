package org.rafda.numerics.internal;

import java.util.Arrays;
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
  private final double[][] anomalies;
  private final double[][] coefficients;
  private final int[] near;

  /** Makes room for up to {@code capacity} observations. */
  public LocalGain(int capacity, int members) {
    this.members = members;
    covariance = new double[capacity][capacity];
    departures = new double[capacity][members];
    system = new double[capacity][capacity];
    anomalies = new double[capacity][];
    coefficients = new double[capacity][members];
    near = new int[capacity];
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
   * Sets {@link #anomalies} and {@link #coefficients} for a block with the given tapers. A
   * covariance that has overflowed makes the coefficients NaN.
   *
   * @return the number of their rows: the observations whose taper is not zero
   */
  public int localise(int from, int to, double[][] a, double[] tapers) {
    int rank = 0;
    for (int k = from; k < to; k++) {
      if (tapers[k] > 0) {
        near[rank] = k;
        for (int l = 0; l <= rank; l++) {
          system[rank][l] = covariance[k][near[l]];
        }
        system[rank][rank] += 1 / tapers[k];
        anomalies[rank] = a[k];
        System.arraycopy(departures[k], 0, coefficients[rank++], 0, members);
      }
    }
    if (Cholesky.factor(system, rank)) {
      Cholesky.solve(system, rank, coefficients);
    } else {
      Arrays.fill(coefficients[0], Double.NaN);
    }
    return rank;
  }

  /** Returns the anomalies of the block's observations. */
  public double[][] anomalies() {
    return anomalies;
  }

  /** Returns C′. */
  public double[][] coefficients() {
    return coefficients;
  }
}
