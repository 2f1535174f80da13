package org.rafda.numerics;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.rafda.numerics.internal.Kernel;
import org.rafda.numerics.internal.Kernel.Span;
import org.rafda.numerics.internal.NativeGate;
import org.rafda.numerics.internal.OpenBlas;

/**
 * Products of matrices that are stored by rows, {@code a[row][column]}. A result must not be a
 * factor.
 */
public final class Dense {
  private static final int ROW_BLOCK = 96;
  private static final int INNER_BLOCK = 96;
  private static final int COLUMN_BLOCK = 240;

  /** With fewer rows in either factor, a transpose costs more than the product kernel saves. */
  private static final int FEW_ROWS = 8;

  private Dense() {}

  /** Returns A B. */
  public static double[][] product(double[][] a, double[][] b) {
    double[][] c = new double[a.length][b[0].length];
    addProduct(a, b, c);
    return c;
  }

  /** Adds A B to C. A column of the result does not depend on how many others there are. */
  public static void addProduct(double[][] a, double[][] b, double[][] c) {
    int columns = b.length == 0 ? 0 : b[0].length;
    for (int j = 0; j < columns; j += COLUMN_BLOCK) {
      int right = Math.min(j + COLUMN_BLOCK, columns);
      for (int k = 0; k < b.length; k += INNER_BLOCK) {
        int end = Math.min(k + INNER_BLOCK, b.length);
        for (int i = 0; i < a.length; i += ROW_BLOCK) {
          Kernel.ACTIVE.addProduct(
              a, b, c, new Span(i, Math.min(i + ROW_BLOCK, a.length), k, end, j, right));
        }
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
    } else if (shortestSide >= FEW_ROWS) {
      addDotsByProducts(a, b, c, lower);
    } else {
      for (int i = 0; i < a.length; i++) {
        for (int j = 0; j < (lower ? i + 1 : b.length); j++) {
          c[i][j] += Vectors.dot(a[i], b[j]);
        }
      }
    }
  }

  /** Transposes B a block at a time, which then serves every row of A from the cache. */
  private static void addDotsByProducts(double[][] a, double[][] b, double[][] c, boolean lower) {
    int length = a[0].length;
    double[][] transposed = new double[length][];
    for (int k = 0; k < length; k++) {
      transposed[k] =
          k < INNER_BLOCK ? new double[Kernel.padded(b.length)] : transposed[k - INNER_BLOCK];
    }
    double[][] spare = new double[lower ? a.length : 0][];
    for (int i = 0; i < spare.length; i++) {
      spare[i] = i < Kernel.PANEL ? new double[transposed[0].length] : spare[i - Kernel.PANEL];
    }
    for (int from = 0; from < length; from += INNER_BLOCK) {
      int to = Math.min(from + INNER_BLOCK, length);
      transpose(b, from, to, transposed);
      for (int first = 0; first < a.length; first += ROW_BLOCK) {
        int end = Math.min(first + ROW_BLOCK, a.length);
        Kernel.ACTIVE.addProduct(
            a, transposed, c, new Span(first, end, from, to, 0, lower ? first : b.length));
        for (int j = first; lower && j < end; j += Kernel.PANEL) {
          int next = Math.min(j + Kernel.PANEL, end);
          Kernel.ACTIVE.addProduct(
              a, transposed, spare, new Span(j, next, from, to, j, Kernel.padded(next)));
          moveTriangle(spare, j, next, c);
          Kernel.ACTIVE.addProduct(a, transposed, c, new Span(next, end, from, to, j, next));
        }
      }
    }
  }

  /** Adds the lower triangle of a block on the diagonal to C, and clears the block. */
  private static void moveTriangle(double[][] block, int from, int to, double[][] c) {
    for (int i = from; i < to; i++) {
      Vectors.addScaled(1, block[i], c[i], from, i + 1);
      Arrays.fill(block[i], from, Kernel.padded(to), 0);
    }
  }

  /** Writes a range of A's columns to the same rows of T. */
  private static void transpose(double[][] a, int from, int to, double[][] t) {
    int last = a.length - 1;
    for (int i = 0; i <= last; i += Kernel.QUAD) {
      int i1 = Math.min(i + 1, last), i2 = Math.min(i + 2, last), i3 = Math.min(i + 3, last);
      double[] a0 = a[i], a1 = a[i1], a2 = a[i2], a3 = a[i3];
      for (int j = from; j < to; j++) {
        double[] row = t[j];
        row[i] = a0[j];
        row[i1] = a1[j];
        row[i2] = a2[j];
        row[i3] = a3[j];
      }
    }
  }

  /** Writes Aᵀ to T, whose rows may be longer than A's columns. */
  public static void transpose(double[][] a, double[][] t) {
    transpose(a, 0, t.length, t);
  }

  /** Returns Aᵀ. */
  public static double[][] transpose(double[][] a) {
    double[][] transposed = new double[a[0].length][a.length];
    transpose(a, transposed);
    return transposed;
  }

  /** Returns the matrix of a function's rows at 0, 1, 2, ..., which are taken in that order. */
  public static double[][] ofRows(int rows, IntFunction<double[]> row) {
    double[][] a = new double[rows][];
    Arrays.setAll(a, row);
    return a;
  }

  /** Returns some rows of A, which are shared with it and not copied. */
  public static double[][] select(double[][] a, int[] rows) {
    return ofRows(rows.length, i -> a[rows[i]]);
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
    return ofRows(a.length, i -> a[i].clone());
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
