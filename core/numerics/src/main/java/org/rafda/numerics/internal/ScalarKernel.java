package org.rafda.numerics.internal;

/**
 * The kernel in plain loops, which runs without the vector module. Where multiply-adds are fused it
 * gives the very bits of the vector kernel, but for {@link #dot}, which sums across lanes.
 */
public sealed class ScalarKernel implements Kernel permits LazyKernel {
  /** Returns a b + c, with one rounding if the processor can. */
  static double fma(double a, double b, double c) {
    return VectorModule.FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    double even = 0;
    double odd = 0;
    int i = from;
    for (; i + 1 < to; i += 2) {
      even += x[i] * y[i];
      odd += x[i + 1] * y[i + 1];
    }
    return even + odd + (i < to ? x[i] * y[i] : 0);
  }

  @Override
  public void addScaled(double factor, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = fma(x[i], factor, y[i]);
    }
  }

  @Override
  public void tanh(double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = TanhFormula.of(x[i]);
    }
  }

  @Override
  public void tanhNear(double t, double offset, double[] w, double[][] u, double[] out) {
    double[] x = u[0], y = u[1], z = u[2];

    for (int m = 0; m < out.length; m++) {
      out[m] = TanhFormula.near(t, fma(z[m], w[2], fma(y[m], w[1], fma(x[m], w[0], offset))));
    }
  }

  @Override
  public void addProduct(double[][] a, double[][] b, double[][] c, Span span) {
    int kFrom = span.kFrom(), kTo = span.kTo(), jFrom = span.jFrom(), jTo = span.jTo();
    for (int i = span.iFrom(); i < span.iTo(); i++) {
      double[] left = a[i];
      double[] row = c[i];
      if (jTo - jFrom >= PADDING) {
        for (int k = kFrom; k < kTo; k++) {
          addScaled(left[k], b[k], row, jFrom, jTo);
        }
        continue;
      }
      // Too few columns to loop along.
      for (int j = jFrom; j < jTo; j++) {
        double sum = row[j];
        for (int k = kFrom; k < kTo; k++) {
          sum = fma(left[k], b[k][j], sum);
        }
        row[j] = sum;
      }
    }
  }
}
