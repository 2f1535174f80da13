package org.rafda.statespace;

import java.util.Arrays;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;

/** Small operations that write to a matrix that already exists, so that sweeps allocate nothing. */
public final class Matrices {
  /** The length of a vector, to which rows are padded. Shorter rows are left to plain loops. */
  private static final int LANES = 8;

  /**
   * A product skips zeros if at most one entry in so many is not zero. Dense ones are that much
   * faster.
   */
  private static final int SPARSE = 4;

  private Matrices() {}

  /** Rounds the length of a row up to whole vectors. */
  public static int padded(int length) {
    return (length + LANES - 1) / LANES * LANES;
  }

  /** Overwrites Y with X. */
  public static void copy(double[][] x, double[][] y) {
    for (int i = 0; i < x.length; i++) {
      System.arraycopy(x[i], 0, y[i], 0, x[i].length);
    }
  }

  /** Adds {@code factor} · X to Y. */
  public static void addScaled(double factor, double[][] x, double[][] y) {
    for (int i = 0; i < x.length; i++) {
      Vectors.addScaled(factor, x[i], y[i]);
    }
  }

  /** Overwrites C with A B. */
  public static void multiply(double[][] a, double[][] b, double[][] c) {
    if (b[0].length < LANES) {
      multiplyNarrow(a, b, false, c);
    } else {
      Dense.clear(c);
      Dense.addProduct(a, b, c);
    }
  }

  /** Overwrites C with Aᵀ B, for a square A, which it may overwrite too. */
  static void transposeTimes(double[][] a, double[][] b, double[][] c) {
    if (!isSparse(a[a.length / 2])) {
      transpose(a);
      multiply(a, b, c);
      return;
    }
    Dense.clear(c);
    for (int k = 0; k < a.length; k++) {
      double[] row = a[k];
      for (int i = 0; i < row.length; i++) {
        if (row[i] != 0) {
          Vectors.addScaled(row[i], b[k], c[i]);
        }
      }
    }
  }

  private static boolean isSparse(double[] row) {
    int entries = 0;
    for (double entry : row) {
      entries += entry != 0 ? 1 : 0;
    }
    return SPARSE * entries <= row.length;
  }

  /** Adds A B to C. */
  static void addProduct(double[][] a, double[][] b, double[][] c) {
    if (b[0].length < LANES) {
      multiplyNarrow(a, b, true, c);
    } else {
      Dense.addProduct(a, b, c);
    }
  }

  /** Takes three columns at a time; a last group with fewer repeats its final one. */
  private static void multiplyNarrow(double[][] a, double[][] b, boolean adds, double[][] c) {
    int last = b[0].length - 1;
    for (int j = 0; j <= last; j += 3) {
      int j1 = Math.min(j + 1, last), j2 = Math.min(j + 2, last);
      for (int i = 0; i < a.length; i++) {
        double[] left = a[i], sums = c[i];
        double s0 = 0, s1 = 0, s2 = 0;
        if (adds) {
          s0 = sums[j];
          s1 = sums[j1];
          s2 = sums[j2];
        }
        for (int k = 0; k < b.length; k++) {
          double[] row = b[k];
          s0 += left[k] * row[j];
          s1 += left[k] * row[j1];
          s2 += left[k] * row[j2];
        }
        sums[j] = s0;
        sums[j1] = s1;
        sums[j2] = s2;
      }
    }
  }

  /** Overwrites Y with {@code factor} · Xᵀ. */
  public static void transpose(double factor, double[][] x, double[][] y) {
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < y.length; j++) {
        y[j][i] = factor * x[i][j];
      }
    }
  }

  /** Transposes a square matrix in place. */
  static void transpose(double[][] a) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < i; j++) {
        double below = a[i][j];
        a[i][j] = a[j][i];
        a[j][i] = below;
      }
    }
  }

  /** Adds {@code factor} · A x to y. */
  public static void addTimes(double factor, double[][] a, double[] x, double[] y) {
    for (int i = 0; i < a.length; i++) {
      y[i] += factor * Vectors.dot(a[i], x);
    }
  }

  /** Adds Aᵀ x to y. */
  public static void addTransposeTimes(double[][] a, double[] x, double[] y) {
    for (int i = 0; i < a.length; i++) {
      addScaled(x[i], a[i], y, a[i].length);
    }
  }

  /** Adds a multiple of the start of x to y. */
  static void addScaled(double factor, double[] x, double[] y, int length) {
    if (length >= LANES) {
      Vectors.addScaled(factor, x, y, 0, length);
      return;
    }
    for (int i = 0; i < length; i++) {
      y[i] += factor * x[i];
    }
  }

  /** Adds a multiple of the first {@code length} values of x to y, from a place in y on. */
  static void addAt(double factor, double[] x, int length, double[] y, int place) {
    if (place == 0) {
      addScaled(factor, x, y, length);
      return;
    }
    for (int i = 0; i < length; i++) {
      y[place + i] += factor * x[i];
    }
  }

  /** Makes the rows orthonormal, by so many passes of Gram-Schmidt over each. */
  public static void orthonormalise(double[][] rows, int passes) {
    for (int k = 0; k < rows.length; k++) {
      for (int l = 0; l < passes * k; l++) {
        Vectors.addScaled(-Vectors.dot(rows[l % k], rows[k]), rows[l % k], rows[k]);
      }
      normalise(rows[k]);
    }
  }

  /** Gives x the length 1, unless it is 0, and returns the length that it had. */
  public static double normalise(double[] x) {
    double length = Math.sqrt(Vectors.dot(x, x));
    Vectors.scale(length > 0 ? 1 / length : 0, x);
    return length;
  }

  /** Returns some rows end to end, in a new array. */
  public static double[] joined(double[]... rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Copies the lower triangle to the upper. */
  public static void mirror(double[][] a) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < i; j++) {
        a[j][i] = a[i][j];
      }
    }
  }
}
