package org.rafda.api;

import java.util.Arrays;

/** The immutable covariance Γ of observation noise. A variance of zero means an exact value. */
public final class Covariance {
  private final double[] variances;
  private final double[][] correlated;

  private Covariance(double[] variances, double[][] correlated) {
    for (double variance : variances) {
      if (!(variance >= 0 && Double.isFinite(variance))) {
        throw new InvalidInputException("a variance must be zero or positive, not " + variance);
      }
    }
    this.variances = variances;
    this.correlated = correlated;
  }

  /** Returns η I for {@code size} variables. */
  public static Covariance scalar(int size, double variance) {
    double[] variances = new double[size];
    Arrays.fill(variances, variance);
    return diagonal(variances);
  }

  /** Returns uncorrelated noise with one variance for each variable. */
  public static Covariance diagonal(double... variances) {
    return new Covariance(variances.clone(), new double[0][]);
  }

  /**
   * Copies a whole matrix. That it is positive definite is checked where it is factored.
   *
   * @throws InvalidInputException if it is not square, and symmetric to rounding
   */
  public static Covariance full(double[][] matrix) {
    double[] variances = new double[matrix.length];
    double[][] copy = new double[matrix.length][];
    boolean diagonal = true;
    for (int i = 0; i < matrix.length; i++) {
      if (matrix[i].length != matrix.length) {
        throw new InvalidInputException(
            "a covariance must be square, but row %s has %s values, not %s"
                .formatted(i + 1, matrix[i].length, matrix.length));
      }
      for (int j = 0; j < i; j++) {
        double size = Math.sqrt(Math.abs(matrix[i][i] * matrix[j][j]));
        if (!(Math.abs(matrix[i][j] - matrix[j][i]) <= 1e-12 * size)) {
          throw new InvalidInputException(
              "a covariance must be symmetric, but row %s, column %s differs from its mirror image"
                  .formatted(i + 1, j + 1));
        }
        diagonal &= matrix[i][j] == 0;
      }
      variances[i] = matrix[i][i];
      copy[i] = matrix[i].clone();
    }
    return diagonal ? diagonal(variances) : new Covariance(variances, copy);
  }

  /** Returns the number of variables. */
  public int size() {
    return variances.length;
  }

  /** Returns Γ(i, i). */
  public double variance(int i) {
    return variances[i];
  }

  /** Returns Γ(i, j). */
  public double entry(int i, int j) {
    if (i == j) {
      return variances[i];
    }
    return isDiagonal() ? 0 : correlated[i][j];
  }

  /** Tells whether the noise in different variables is uncorrelated. */
  public boolean isDiagonal() {
    return correlated.length == 0;
  }

  /** Returns the covariance of the noise once each variable is divided by its scale. */
  public Covariance dividedBy(double[] scales) {
    double[] divided = new double[size()];
    Arrays.setAll(divided, i -> variances[i] / (scales[i] * scales[i]));
    double[][] matrix = new double[correlated.length][size()];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < size(); j++) {
        matrix[i][j] = correlated[i][j] / (scales[i] * scales[j]);
      }
    }
    return new Covariance(divided, matrix);
  }
}
