package org.rafda.statespace;

import org.rafda.numerics.Vectors;

/** What an {@link ExtendedKalmanFilter} finds in one step, for the row that the step adds. */
public final class FilterStep {
  /** The derivative of the row in the state before it. */
  public final double[][] jacobian;

  /** The forecast of the row. */
  public final double[] forecast;

  /** The forecast covariance of the row with the new state. */
  public final double[][] covariance;

  /** L⁻¹ H, where L Lᵀ is the innovation's covariance; zero for the missing values. */
  public final double[][] whitening;

  /** L⁻¹ times the innovation. */
  public final double[] innovation;

  /** What heavy tails add to the deviance. */
  double tails;

  /** The weight that they give each column's value. */
  final double[] weights;

  /** The number of values that the row has. */
  int values;

  FilterStep(int columns, int width, int size) {
    jacobian = new double[width][size];
    forecast = new double[width];
    covariance = new double[width][size];
    whitening = new double[columns][width];
    innovation = new double[columns];
    weights = new double[columns];
  }

  /** Returns the forecast variance of an entry of the row. */
  public double variance(int entry) {
    return covariance[entry][covariance[entry].length - forecast.length + entry];
  }

  /** Returns the squared whitened innovation, with what heavy tails add: about 1 for each value. */
  public double misfit() {
    return Vectors.dot(innovation, innovation) + tails;
  }

  /** Returns about the memory that one takes. */
  public static long bytes(int width, int dimension) {
    return (long) Double.BYTES * width * (2L * dimension + width + 16);
  }
}
