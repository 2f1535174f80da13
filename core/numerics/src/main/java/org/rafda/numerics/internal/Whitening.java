package org.rafda.numerics.internal;

import org.rafda.api.Covariance;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Vectors;

/** The observations present at one step, and the L⁻¹ that whitens them, where L Lᵀ is their Γ. */
public final class Whitening {
  private final Covariance noise;
  private final int[] columns;
  private final int[] observations;
  private final double[] values;
  private final double[] variances;
  private final double[][] root;
  private final double[][] inverse;
  private int count;

  /** Starts with no observation present. */
  public Whitening(Covariance noise) {
    this.noise = noise;
    columns = new int[noise.size()];
    observations = new int[noise.size()];
    values = new double[noise.size()];
    variances = Vectors.of(noise.size(), noise::variance);
    int correlated = noise.isDiagonal() ? 0 : noise.size();
    root = new double[correlated][correlated];
    inverse = new double[correlated][correlated];
  }

  /** Takes the values of a row that are not NaN. */
  public void observe(double[] row) {
    int present = 0;
    boolean changed = false;
    for (int column = 0; column < columns.length; column++) {
      observations[column] = Double.isNaN(row[column]) ? -1 : present;
      if (!Double.isNaN(row[column])) {
        changed |= present >= count || columns[present] != column;
        columns[present] = column;
        values[present++] = row[column];
      }
    }
    count = present;
    if (changed && !noise.isDiagonal()) {
      invertRoot();
    }
  }

  /** Replaces the variance of each column, whose noise must be uncorrelated. */
  public void setVariances(double[] byColumn) {
    System.arraycopy(byColumn, 0, variances, 0, variances.length);
  }

  private void invertRoot() {
    for (int k = 0; k < count; k++) {
      for (int l = 0; l < count; l++) {
        root[k][l] = noise.entry(columns[k], columns[l]);
        inverse[k][l] = k == l ? 1 : 0;
      }
    }
    if (!Cholesky.factor(root, count)) {
      throw new IllegalArgumentException("the noise covariance is not positive definite");
    }
    Cholesky.solveLower(root, count, inverse);
  }

  /** Returns the number of observations present. */
  public int count() {
    return count;
  }

  /** Returns the column of observation k. */
  public int column(int k) {
    return columns[k];
  }

  /** Returns the observation k of a column, or −1 if it is missing. */
  public int observation(int column) {
    return observations[column];
  }

  /** Returns observation k whitened, and adds its members' whitened predictions to a sum. */
  public double whiten(int k, double[][] states, int[] positions, double[] sum, int members) {
    double observed = 0;
    for (int l = noise.isDiagonal() ? k : 0; l <= k; l++) {
      double weight = weight(k, l);
      Vectors.addScaled(weight, states[positions[columns[l]]], sum, 0, members);
      observed += weight * values[l];
    }
    return observed;
  }

  /** Returns entry (k, l) of L⁻¹. */
  public double weight(int k, int l) {
    return noise.isDiagonal() ? 1 / Math.sqrt(variances[columns[k]]) : inverse[k][l];
  }
}
