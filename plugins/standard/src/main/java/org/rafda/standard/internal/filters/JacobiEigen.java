package org.rafda.standard.internal.filters;

import java.util.Arrays;

/**
 * Eigenvalues and eigenvectors of small positive definite matrices, by Jacobi's rotations. Unlike a
 * library's decomposition it allocates nothing, and a filter calls it at every step and site.
 */
final class JacobiEigen {
  private static final int MOST_SWEEPS = 40;
  private static final double NEGLIGIBLE = 1e-15;

  private final double[][] matrix;
  private final double[][] vectors;

  JacobiEigen(int capacity) {
    matrix = new double[capacity][capacity];
    vectors = new double[capacity][capacity];
  }

  /** Decomposes the leading n rows and columns of a matrix, given by its lower triangle. */
  void decompose(double[][] lower, int n) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = matrix[j][i] = lower[i][j];
      }
      Arrays.fill(vectors[i], 0, n, 0);
      vectors[i][i] = 1;
    }
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int i = 1; i < n; i++) {
        for (int j = 0; j < i; j++) {
          double off = matrix[i][j];
          if (off * off > NEGLIGIBLE * NEGLIGIBLE * matrix[i][i] * matrix[j][j]) {
            annihilate(j, i, n);
            rotated = true;
          }
        }
      }
    }
  }

  private void annihilate(int p, int q, int n) {
    double off = matrix[p][q];
    double theta = (matrix[q][q] - matrix[p][p]) / (2 * off);
    double tangent = Math.copySign(1, theta) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
    double cosine = 1 / Math.sqrt(tangent * tangent + 1);
    double first = matrix[p][p] - tangent * off;
    double second = matrix[q][q] + tangent * off;
    rotate(vectors[p], vectors[q], cosine, tangent * cosine, n);
    rotate(matrix[p], matrix[q], cosine, tangent * cosine, n);
    matrix[p][p] = first;
    matrix[q][q] = second;
    matrix[p][q] = matrix[q][p] = 0;
    for (int k = 0; k < n; k++) {
      matrix[k][p] = matrix[p][k];
      matrix[k][q] = matrix[q][k];
    }
  }

  private static void rotate(double[] x, double[] y, double cosine, double sine, int n) {
    for (int k = 0; k < n; k++) {
      double turned = cosine * x[k] - sine * y[k];
      y[k] = sine * x[k] + cosine * y[k];
      x[k] = turned;
    }
  }

  double value(int i) {
    return matrix[i][i];
  }

  /** Returns an array whose first n entries are the unit eigenvector i. */
  double[] vector(int i) {
    return vectors[i];
  }
}
