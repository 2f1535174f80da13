package org.rafda.equations.internal.ode;

/**
 * Gaussian elimination with partial pivoting, in place. An integrator factors millions of small
 * matrices with many zeros, so it allocates nothing and skips those. A singular matrix gives a
 * solution that is not finite.
 */
final class Lu {
  /** The matrix, and then its factors. Its rows change places. */
  final double[][] matrix;

  private final int[] pivots;

  Lu(int size) {
    matrix = new double[size][size];
    pivots = new int[size];
  }

  void factor() {
    for (int k = 0; k < matrix.length; k++) {
      pivots[k] = k;
      for (int i = k + 1; i < matrix.length; i++) {
        pivots[k] = Math.abs(matrix[i][k]) > Math.abs(matrix[pivots[k]][k]) ? i : pivots[k];
      }
      swap(matrix, k, pivots[k]);
      for (int i = k + 1; i < matrix.length; i++) {
        if (matrix[i][k] != 0) {
          matrix[i][k] /= matrix[k][k];
          subtract(matrix[i][k], matrix[k], matrix[i], k + 1);
        }
      }
    }
  }

  /** Overwrites a right-hand side with its solution. */
  void solve(double[] b) {
    for (int i = 0; i < b.length; i++) {
      double sum = b[pivots[i]];
      b[pivots[i]] = b[i];
      for (int k = 0; k < i; k++) {
        sum -= matrix[i][k] * b[k];
      }
      b[i] = sum;
    }
    for (int i = b.length - 1; i >= 0; i--) {
      double sum = b[i];
      for (int k = i + 1; k < b.length; k++) {
        sum -= matrix[i][k] * b[k];
      }
      b[i] = sum / matrix[i][i];
    }
  }

  /**
   * Overwrites right-hand sides, in columns, with their solutions from the row {@code first} on.
   */
  void solve(double[][] b, int first) {
    for (int i = 0; i < b.length; i++) {
      swap(b, i, pivots[i]);
      for (int k = 0; k < i; k++) {
        subtract(matrix[i][k], b[k], b[i], 0);
      }
    }
    for (int i = b.length - 1; i >= first; i--) {
      for (int k = i + 1; k < b.length; k++) {
        subtract(matrix[i][k], b[k], b[i], 0);
      }
      for (int j = 0; j < b[i].length; j++) {
        b[i][j] /= matrix[i][i];
      }
    }
  }

  private static void subtract(double factor, double[] row, double[] from, int first) {
    if (factor != 0) {
      for (int j = first; j < from.length; j++) {
        from[j] -= factor * row[j];
      }
    }
  }

  private static void swap(double[][] rows, int i, int j) {
    double[] row = rows[i];
    rows[i] = rows[j];
    rows[j] = row;
  }
}
