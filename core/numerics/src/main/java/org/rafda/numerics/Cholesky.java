package org.rafda.numerics;

import org.rafda.numerics.internal.NativeGate;
import org.rafda.numerics.internal.OpenBlas;

/**
 * A = L Lᵀ for a symmetric positive definite A, and solves with L. Each method works in place on
 * the leading {@code n} rows and columns, and uses only the lower triangle.
 */
public final class Cholesky {
  private Cholesky() {}

  /**
   * Overwrites the lower triangle of A with L.
   *
   * @return false, with A spoilt, if A is not positive definite to working precision or holds NaN
   */
  public static boolean factor(double[][] a, int n) {
    if (NativeGate.admits(n / 3.0 * n * n, n)) {
      return OpenBlas.factor(a, n);
    }
    for (int i = 0; i < n; i++) {
      double[] row = a[i];
      solveLower(a, i, row);
      double pivot = row[i] - Vectors.dot(row, row, 0, i);
      if (!(pivot > 0 && Double.isFinite(pivot))) {
        return false;
      }
      row[i] = Math.sqrt(pivot);
    }
    return true;
  }

  /** Overwrites x with A⁻¹ x. */
  public static void solve(double[][] l, int n, double[] x) {
    solveLower(l, n, x);
    solveUpper(l, n, x);
  }

  /** Overwrites x with L⁻¹ x. */
  public static void solveLower(double[][] l, int n, double[] x) {
    for (int i = 0; i < n; i++) {
      x[i] = (x[i] - Vectors.dot(l[i], x, 0, i)) / l[i][i];
    }
  }

  /** Overwrites x with L⁻ᵀ x. */
  public static void solveUpper(double[][] l, int n, double[] x) {
    for (int i = n - 1; i >= 0; i--) {
      x[i] /= l[i][i];
      Vectors.addScaled(-x[i], l[i], x, 0, i);
    }
  }

  /** Overwrites the matrix B, whose columns are right-hand sides, with L⁻¹ B. */
  public static void solveLower(double[][] l, int n, double[][] b) {
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < i; k++) {
        Vectors.addScaled(-l[i][k], b[k], b[i]);
      }
      Vectors.scale(1 / l[i][i], b[i]);
    }
  }

  /** Overwrites the matrix B, whose columns are right-hand sides, with A⁻¹ B. */
  public static void solve(double[][] l, int n, double[][] b) {
    solveLower(l, n, b);
    for (int i = n - 1; i >= 0; i--) {
      for (int k = i + 1; k < n; k++) {
        Vectors.addScaled(-l[k][i], b[k], b[i]);
      }
      Vectors.scale(1 / l[i][i], b[i]);
    }
  }
}
