package org.rafda.numerics;

import org.rafda.numerics.internal.Kernel;
import org.rafda.numerics.internal.Kernel.Span;
import org.rafda.numerics.internal.NativeGate;
import org.rafda.numerics.internal.OpenBlas;

/**
 * A = L Lᵀ for a symmetric positive definite A, and solves with L. Each method works in place on
 * the leading {@code n} rows and columns, and uses only the lower triangle.
 */
public final class Cholesky {
  /** The rows that one matrix product brings up to date with all the rows before them. */
  private static final int BLOCK = Kernel.PADDING;

  /** The order from which blocks pay for the copy that a factorisation then needs. */
  private static final int LARGE = 96;

  private Cholesky() {}

  /**
   * Overwrites the lower triangle of A with L.
   *
   * @return false, with A partly overwritten, if A is not positive definite to working precision or
   *     holds NaN
   */
  public static boolean factor(double[][] a, int n) {
    if (NativeGate.admits(n / 3.0 * n * n, n)) {
      return OpenBlas.factor(a, n);
    }
    if (n >= LARGE) {
      return factorInBlocks(a, n);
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

  /** Row i of Lᵀ is (Aᵢ − Σ Lᵢₖ Lᵀₖ) / Lᵢᵢ, over k before i. The kernel only adds, so U = −Lᵀ. */
  private static boolean factorInBlocks(double[][] a, int n) {
    int width = Kernel.padded(n);
    double[][] u = new double[n][width];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        u[j][i] = a[i][j];
      }
    }
    for (int first = 0; first < n; first += BLOCK) {
      int end = Math.min(first + BLOCK, n);
      Kernel.ACTIVE.addProduct(a, u, u, new Span(first, end, 0, first, first, width));
      for (int i = first; i < end; i++) {
        double[] row = u[i];
        for (int k = first; k < i; k++) {
          Vectors.addScaled(a[i][k], u[k], row, first, width);
        }
        if (!(row[i] > 0 && Double.isFinite(row[i]))) {
          return false;
        }
        double inverse = 1 / Math.sqrt(row[i]);
        for (int j = i; j < n; j++) {
          a[j][i] = inverse * row[j];
          row[j] *= -inverse;
        }
      }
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
    if (n <= BLOCK) {
      for (int i = 0; i < n; i++) {
        for (int k = 0; k < i; k++) {
          Vectors.addScaled(-l[i][k], b[k], b[i]);
        }
        Vectors.scale(1 / l[i][i], b[i]);
      }
      return;
    }
    for (int first = 0; first < n; first += BLOCK) {
      int end = Math.min(first + BLOCK, n);
      Kernel.ACTIVE.addProduct(l, b, b, new Span(first, end, 0, first, 0, b[0].length));
      finishNegated(l, b, first, end);
    }
    for (int i = 0; i < n; i++) {
      Vectors.scale(-1, b[i]);
    }
  }

  /** Turns a block of B's rows, with the earlier blocks added in, into those of −L⁻¹ B. */
  private static void finishNegated(double[][] l, double[][] b, int first, int end) {
    for (int i = first; i < end; i++) {
      for (int k = first; k < i; k++) {
        Vectors.addScaled(l[i][k], b[k], b[i]);
      }
      Vectors.scale(-1 / l[i][i], b[i]);
    }
  }

  /** Returns the diagonal of A⁻¹: the squared lengths of the columns of L⁻¹. */
  public static double[] inverseDiagonal(double[][] l, int n) {
    double[] diagonal = new double[n];
    double[][] inverse = new double[n][];
    for (int first = 0; first < n; first += BLOCK) {
      int end = Math.min(first + BLOCK, n);
      for (int i = first; i < end; i++) {
        inverse[i] = new double[Kernel.panels(end)];
        inverse[i][i] = 1;
      }
      for (int j = 0; j < first; j += Kernel.PANEL) {
        Kernel.ACTIVE.addProduct(
            l, inverse, inverse, new Span(first, end, j, first, j, j + Kernel.PANEL));
      }
      finishNegated(l, inverse, first, end);
      for (int i = first; i < end; i++) {
        double[] row = inverse[i];
        for (int j = 0; j <= i; j++) {
          diagonal[j] += row[j] * row[j];
        }
      }
    }
    return diagonal;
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
