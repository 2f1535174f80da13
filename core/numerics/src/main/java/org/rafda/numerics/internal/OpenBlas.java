package org.rafda.numerics.internal;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.presets.openblas_nolapack.blas_set_num_threads;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;

/** Large products and factorisations, on the calling thread. Ask the {@link NativeGate} first. */
public final class OpenBlas {
  /** Products go block by block, so that their copies stay small. */
  private static final int ROW_BLOCK = 384;

  private static final int INNER_BLOCK = 1024;

  private OpenBlas() {}

  static void load() {
    Loader.load(openblas.class);
    blas_set_num_threads(1);
  }

  /** Adds A Bᵀ to C. If {@code lower}, B must be A, and only the lower triangle changes. */
  public static void addDots(double[][] a, double[][] b, double[][] c, boolean lower) {
    int length = a[0].length;
    int width = Math.min(INNER_BLOCK, length);
    try (NativeMatrix left = new NativeMatrix(ROW_BLOCK, width);
        NativeMatrix right = new NativeMatrix(b.length, width);
        NativeMatrix block = new NativeMatrix(ROW_BLOCK, b.length)) {
      for (int from = 0; from < length; from += INNER_BLOCK) {
        int inner = Math.min(INNER_BLOCK, length - from);
        copy(b, 0, b.length, from, inner, right);
        for (int first = 0; first < a.length; first += ROW_BLOCK) {
          int rows = Math.min(ROW_BLOCK, a.length - first);
          copy(a, first, rows, from, inner, left);
          multiply(left, rows, right, lower ? first : b.length, inner, block);
          if (lower) {
            square(left, rows, inner, block, first);
          }
          add(block, rows, c, first, b.length, lower);
        }
      }
    }
  }

  /** Overwrites the lower triangle of A with its Cholesky factor, if it has a finite one. */
  public static boolean factor(double[][] a, int n) {
    try (NativeMatrix l = new NativeMatrix(n, n)) {
      for (int i = 0; i < n; i++) {
        l.put(i, a[i], 0, i + 1);
      }
      // A lower triangle by rows is an upper one by columns, which LAPACK takes without a copy.
      boolean definite = LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, (byte) 'U', n, l.at(0, 0), n) == 0;
      for (int i = 0; i < n; i++) {
        l.get(i, a[i], i + 1);
        definite &= Double.isFinite(a[i][i]);
      }
      return definite;
    }
  }

  private static void copy(
      double[][] source, int first, int rows, int from, int length, NativeMatrix target) {
    for (int i = 0; i < rows; i++) {
      target.put(i, source[first + i], from, length);
    }
  }

  /** Sets the first n columns of C to A Bᵀ, for A of m by k and B of n by k. */
  private static void multiply(
      NativeMatrix a, int m, NativeMatrix b, int n, int k, NativeMatrix c) {
    DoublePointer left = a.at(0, 0), right = b.at(0, 0), out = c.at(0, 0);
    int lda = a.stride, ldb = b.stride, ldc = c.stride;
    cblas_dgemm(
        CblasRowMajor, CblasNoTrans, CblasTrans, m, n, k, 1, left, lda, right, ldb, 0, out, ldc);
  }

  /** Puts the lower triangle of A Aᵀ in C from a column on, for A of m by k. */
  private static void square(NativeMatrix a, int m, int k, NativeMatrix c, int column) {
    DoublePointer in = a.at(0, 0), out = c.at(0, column);
    cblas_dsyrk(CblasRowMajor, CblasLower, CblasNoTrans, m, k, 1, in, a.stride, 0, out, c.stride);
  }

  private static void add(
      NativeMatrix block, int rows, double[][] c, int first, int columns, boolean lower) {
    double[] row = new double[columns];
    for (int i = 0; i < rows; i++) {
      int length = lower ? first + i + 1 : columns;
      block.get(i, row, length);
      Kernel.ACTIVE.addScaled(1, row, c[first + i], 0, length);
    }
  }
}
