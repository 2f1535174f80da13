package org.rafda.numerics.internal;

/** The inner loops, but for those of {@link Triples}. Sums are taken in a fixed order. */
public interface Kernel {
  /** The rows that {@link #addProduct} likes to take together. */
  int QUAD = 4;

  /** The most lanes in a vector. Rows padded to a multiple of it suit every kernel. */
  int PADDING = 8;

  /** The columns that {@link #addProduct} likes to take together. */
  int PANEL = 3 * PADDING;

  /** The one gate: the vector kernel where the module and the processor allow, else its twin. */
  Kernel ACTIVE = choose();

  /** The part of a product to take: C's rows i and columns j, and the inner index k. */
  record Span(int iFrom, int iTo, int kFrom, int kTo, int jFrom, int jTo) {}

  private static Kernel choose() {
    if (VectorModule.isAsked("lazy") && VectorModule.FUSED) {
      return new LazyKernel(VectorModule.patience());
    }
    return VectorModule.load() && VectorKernel.isFast() && VectorModule.FUSED
        ? new VectorKernel()
        : new ScalarKernel();
  }

  /** Rounds a length up to whole vectors. */
  static int padded(int length) {
    return (length + PADDING - 1) / PADDING * PADDING;
  }

  /** Rounds a length up to whole panels. */
  static int panels(int length) {
    return (length + PANEL - 1) / PANEL * PANEL;
  }

  /** Returns a name for logs. */
  String name();

  /** Returns Σ x[i] y[i] over the range. */
  double dot(double[] x, double[] y, int from, int to);

  /** y += factor · x over the range. */
  void addScaled(double factor, double[] x, double[] y, int from, int to);

  /** Replaces each value in the range by its hyperbolic tangent. */
  void tanh(double[] x, int from, int to);

  /**
   * out = tanh(c + h) on padded rows, given t = tanh c, for h = offset + Σ w[i] u[i] within ±¼,
   * over three inputs.
   */
  void tanhNear(double t, double offset, double[] w, double[][] u, double[] out);

  /**
   * c[i][j] += Σ a[i][k] b[k][j] for i, k and j in their ranges, one k after the other. An entry's
   * bits do not depend on the ranges of i and j.
   */
  void addProduct(double[][] a, double[][] b, double[][] c, Span span);
}
