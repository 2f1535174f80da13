package org.rafda.numerics;

import java.util.Arrays;
import org.rafda.numerics.internal.Kernel;
import org.rafda.numerics.internal.NativeGate;
import org.rafda.numerics.internal.OpenBlas;

/**
 * Products of matrices that are stored by rows, {@code a[row][column]}. A result must not be a
 * factor.
 */
public final class Dense {
  private static final int ROW_BLOCK = 96;
  private static final int INNER_BLOCK = 96;
  private static final int DOT_BLOCK = 512;

  private Dense() {}

  /** Returns A B. */
  public static double[][] product(double[][] a, double[][] b) {
    double[][] c = new double[a.length][b[0].length];
    addProduct(a, b, c);
    return c;
  }

  /** Adds A B to C. A column of the result does not depend on how many others there are. */
  public static void addProduct(double[][] a, double[][] b, double[][] c) {
    for (int k = 0; k < b.length; k += INNER_BLOCK) {
      for (int i = 0; i < a.length; i += ROW_BLOCK) {
        Kernel.ACTIVE.addProduct(
            a,
            b,
            c,
            i,
            Math.min(i + ROW_BLOCK, a.length),
            k,
            Math.min(k + INNER_BLOCK, b.length),
            0,
            b[0].length);
      }
    }
  }

  /** Adds A Bᵀ to C: the dot products of the rows of A with the rows of B. */
  public static void addDots(double[][] a, double[][] b, double[][] c) {
    addDots(a, b, c, false);
  }

  /** Adds A Aᵀ to the lower triangle of C, diagonal included, and leaves the rest alone. */
  public static void addGram(double[][] a, double[][] c) {
    addDots(a, a, c, true);
  }

  private static void addDots(double[][] a, double[][] b, double[][] c, boolean lower) {
    int length = a.length == 0 ? 0 : a[0].length;
    double operations = (lower ? 1.0 : 2.0) * a.length * b.length * length;
    int shortestSide = Math.min(length, Math.min(a.length, b.length));
    if (NativeGate.admits(operations, shortestSide)) {
      OpenBlas.addDots(a, b, c, lower);
    } else {
      addDotsByKernel(a, b, c, length, lower);
    }
  }

  private static void addDotsByKernel(
      double[][] a, double[][] b, double[][] c, int length, boolean lower) {
    double[][] quad = new double[Kernel.QUAD][];
    double[] sums = new double[Kernel.SUMS];
    for (int from = 0; from < length; from += DOT_BLOCK) {
      int to = Math.min(from + DOT_BLOCK, length);
      for (int first = 0; first < b.length; first += ROW_BLOCK) {
        for (int i = lower ? first : 0; i < a.length; i += Kernel.QUAD) {
          int rows = Math.min(Kernel.QUAD, a.length - i);
          for (int r = 0; r < Kernel.QUAD; r++) {
            quad[r] = a[i + Math.min(r, rows - 1)];
          }
          int end = Math.min(first + ROW_BLOCK, lower ? i + rows : b.length);
          for (int j = first; j < end; j += 3) {
            Kernel.ACTIVE.dots3(
                quad,
                b[j],
                b[Math.min(j + 1, end - 1)],
                b[Math.min(j + 2, end - 1)],
                from,
                to,
                sums);
            for (int r = 0; r < rows; r++) {
              int columns = Math.min(3, (lower ? Math.min(end, i + r + 1) : end) - j);
              for (int k = 0; k < columns; k++) {
                c[i + r][j + k] += sums[Kernel.QUAD * k + r];
              }
            }
          }
        }
      }
    }
  }

  /** Returns Aᵀ. */
  public static double[][] transpose(double[][] a) {
    double[][] transposed = new double[a[0].length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < transposed.length; j++) {
        transposed[j][i] = a[i][j];
      }
    }
    return transposed;
  }

  /** Returns the identity matrix. */
  public static double[][] identity(int size) {
    double[][] identity = new double[size][size];
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }

  /** Returns a copy of A. */
  public static double[][] copy(double[][] a) {
    double[][] copy = new double[a.length][];
    Arrays.setAll(copy, i -> a[i].clone());
    return copy;
  }

  /** Sets every entry to zero. */
  public static void clear(double[][] a) {
    for (double[] row : a) {
      Arrays.fill(row, 0);
    }
  }

  /** Tells whether no entry is NaN or infinite. */
  public static boolean isFinite(double[][] a) {
    for (double[] row : a) {
      for (double value : row) {
        if (!Double.isFinite(value)) {
          return false;
        }
      }
    }
    return true;
  }
}
