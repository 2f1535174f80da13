package org.rafda.numerics.internal;

import org.jspecify.annotations.Nullable;

/**
 * The kernel for work of unknown size, such as a forecast. It begins in plain loops, which need no
 * loading or compiling, and hands over to the vector kernel once there has been enough work to pay
 * for those.
 *
 * <p>Its loops give the very bits of a vector's lanes, so no result depends on when that happens.
 * Sums across lanes would differ, and stay with the {@link ScalarKernel}.
 */
final class LazyKernel extends ScalarKernel {
  /** The multiply-adds that a tanh is worth. */
  private static final int TANH = 16;

  /** The multiply-adds still to be done in plain loops. Threads may miss each other's counts. */
  private double patience;

  private volatile @Nullable Kernel vector;

  /** Hands over after so many multiply-adds, if the vector kernel can run. */
  LazyKernel(double patience) {
    this.patience = patience;
  }

  @Override
  public String name() {
    return "lazy";
  }

  /** Counts some work on rows of a length, and returns the vector kernel if that is to do it. */
  private @Nullable Kernel handover(int length, double each) {
    if (vector == null && length >= PADDING && (patience -= length * each) < 0) {

      patience = Double.POSITIVE_INFINITY;
      vector = VectorModule.load() && VectorKernel.isFast() ? new VectorKernel() : null;
    }
    return vector;
  }

  @Override
  public void addScaled(double factor, double[] x, double[] y, int from, int to) {
    Kernel fast = handover(to - from, 1);
    if (fast != null) {
      fast.addScaled(factor, x, y, from, to);
      return;
    }
    addFused(factor, x, y, from, to);
  }

  private static void addFused(double factor, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = Math.fma(x[i], factor, y[i]);
    }
  }

  @Override
  public void tanh(double[] x, int from, int to) {
    Kernel fast = handover(to - from, TANH);
    if (fast != null) {
      fast.tanh(x, from, to);
      return;
    }
    for (int i = from; i < to; i++) {
      x[i] = TanhFormula.fused(x[i]);
    }
  }

  @Override
  public void tanhNear(double t, double offset, double[] w, double[][] u, double[] out) {

    Kernel fast = handover(out.length, TANH);
    if (fast != null) {
      fast.tanhNear(t, offset, w, u, out);
      return;
    }
    double[] x = u[0], y = u[1], z = u[2];

    for (int m = 0; m < out.length; m++) {
      double h = Math.fma(z[m], w[2], Math.fma(y[m], w[1], Math.fma(x[m], w[0], offset)));
      out[m] = TanhFormula.fusedNear(t, h);
    }
  }

  @Override
  public void addProduct(
      double[][] a,
      double[][] b,
      double[][] c,
      int iFrom,
      int iTo,
      int kFrom,
      int kTo,
      int jFrom,
      int jTo) {
    Kernel fast = handover(jTo - jFrom, (double) (iTo - iFrom) * (kTo - kFrom));
    if (fast != null) {
      fast.addProduct(a, b, c, iFrom, iTo, kFrom, kTo, jFrom, jTo);
      return;
    }
    for (int i = iFrom; i < iTo; i++) {
      if (jTo - jFrom >= PADDING) {
        for (int k = kFrom; k < kTo; k++) {
          addFused(a[i][k], b[k], c[i], jFrom, jTo);
        }
      } else {
        for (int j = jFrom; j < jTo; j++) {
          c[i][j] = sumDown(c[i][j], a[i], b, j, kFrom, kTo);
        }
      }
    }
  }

  private static double sumDown(
      double start, double[] left, double[][] b, int j, int from, int to) {
    double sum = start;
    for (int k = from; k < to; k++) {
      sum = Math.fma(left[k], b[k][j], sum);
    }
    return sum;
  }
}
