package org.rafda.numerics.internal;

/**
 * The kernel for work of unknown size, such as a forecast. It begins in plain loops, which need no
 * loading or compiling, and hands over to the vector kernel once there has been enough work to pay
 * for those.
 *
 * <p>Both give the same bits, so no result depends on when that happens. Dot products would differ,
 * and stay in plain loops.
 */
final class LazyKernel extends ScalarKernel {
  /** The multiply-adds that a tanh is worth. */
  private static final int TANH = 16;

  /** The multiply-adds still to be done in plain loops. Threads may miss each other's counts. */
  private double patience;

  private volatile Kernel current = new ScalarKernel();

  /** Hands over after so many multiply-adds, if the vector kernel can run. */
  LazyKernel(double patience) {
    this.patience = patience;
  }

  @Override
  public String name() {
    return "lazy";
  }

  /** Counts some work on rows of a length, and returns the kernel that is to do it. */
  private Kernel forWork(int length, double each) {
    if (patience < Double.POSITIVE_INFINITY
        && length >= PADDING
        && (patience -= length * each) < 0) {
      patience = Double.POSITIVE_INFINITY;
      current = VectorModule.load() && VectorKernel.isFast() ? new VectorKernel() : current;
    }
    return current;
  }

  @Override
  public void addScaled(double factor, double[] x, double[] y, int from, int to) {
    forWork(to - from, 1).addScaled(factor, x, y, from, to);
  }

  @Override
  public void tanh(double[] x, int from, int to) {
    forWork(to - from, TANH).tanh(x, from, to);
  }

  @Override
  public void tanhNear(double t, double offset, double[] w, double[][] u, double[] out) {
    forWork(out.length, TANH).tanhNear(t, offset, w, u, out);
  }

  @Override
  public void addProduct(double[][] a, double[][] b, double[][] c, Span span) {
    double each = (double) (span.iTo() - span.iFrom()) * (span.kTo() - span.kFrom());
    forWork(span.jTo() - span.jFrom(), each).addProduct(a, b, c, span);
  }
}
