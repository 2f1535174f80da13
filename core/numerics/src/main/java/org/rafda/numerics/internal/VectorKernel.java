package org.rafda.numerics.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.rafda.numerics.internal.TanhFormula.HALF_LN2_HIGH;
import static org.rafda.numerics.internal.TanhFormula.HALF_LN2_LOW;
import static org.rafda.numerics.internal.TanhFormula.MANTISSA_BITS;
import static org.rafda.numerics.internal.TanhFormula.P3;
import static org.rafda.numerics.internal.TanhFormula.P5;
import static org.rafda.numerics.internal.TanhFormula.Q2;
import static org.rafda.numerics.internal.TanhFormula.Q4;
import static org.rafda.numerics.internal.TanhFormula.Q6;
import static org.rafda.numerics.internal.TanhFormula.ROUNDER;
import static org.rafda.numerics.internal.TanhFormula.SATURATION;
import static org.rafda.numerics.internal.TanhFormula.TWO_OVER_LN2;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the vector module. Loops are unrolled by hand and no vector crosses a call, since
 * one that the compiler does not inline is allocated on the heap. Lanes are never summed by {@code
 * reduceLanes}, whose order changes when it is compiled.
 */
public final class VectorKernel implements Kernel {
  static final VectorSpecies<Double> S =
      DoubleVector.SPECIES_PREFERRED.length() > PADDING
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int LANES = S.length();

  private static final boolean ARM = System.getProperty("os.arch", "").equals("aarch64");

  /** Whether there are 16 vector registers, as with AVX2, where AVX-512 and ARM have 32. */
  static final boolean FEW_REGISTERS = !ARM && LANES < PADDING;

  /** Tells whether the processor's vectors are wide enough to pay, as ARM's and AVX2's are. */
  static boolean isFast() {
    return LongVector.SPECIES_PREFERRED.length() >= (ARM ? 2 : 4);
  }

  @Override
  public String name() {
    return "vector (" + S.vectorBitSize() + "-bit)";
  }

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    int i = from;
    double sum = 0;
    if (to - from >= 2 * LANES) {
      DoubleVector even = DoubleVector.zero(S), odd = even;
      for (; i <= to - 2 * LANES; i += 2 * LANES) {
        even = fromArray(S, x, i).fma(fromArray(S, y, i), even);
        odd = fromArray(S, x, i + LANES).fma(fromArray(S, y, i + LANES), odd);
      }
      DoubleVector v = even.add(odd);
      sum = v.lane(0) + v.lane(1);
      if (LANES > 2) {
        sum += v.lane(2) + v.lane(3);
      }
      if (LANES > 4) {
        sum += (v.lane(4) + v.lane(5)) + (v.lane(6) + v.lane(7));
      }
    }
    for (; i < to; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  @Override
  public void addScaled(double factor, double[] x, double[] y, int from, int to) {
    DoubleVector f = broadcast(S, factor);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      fromArray(S, x, i).fma(f, fromArray(S, y, i)).intoArray(y, i);
    }
    for (; i < to; i++) {
      y[i] = Math.fma(x[i], factor, y[i]);
    }
  }

  @Override
  public void tanh(double[] values, int from, int to) {
    DoubleVector one = broadcast(S, 1.0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector x = fromArray(S, values, i);
      x = x.blend(SATURATION, x.compare(VectorOperators.GT, SATURATION));
      x = x.blend(-SATURATION, x.compare(VectorOperators.LT, -SATURATION));
      DoubleVector rounded = x.fma(broadcast(S, TWO_OVER_LN2), broadcast(S, ROUNDER));
      DoubleVector k = rounded.sub(broadcast(S, ROUNDER));
      DoubleVector h = k.fma(broadcast(S, -HALF_LN2_LOW), k.fma(broadcast(S, -HALF_LN2_HIGH), x));
      DoubleVector hh = h.mul(h);
      DoubleVector q =
          hh.fma(broadcast(S, Q6), broadcast(S, Q4)).fma(hh, broadcast(S, Q2)).fma(hh, one);
      DoubleVector p = hh.fma(broadcast(S, P5), broadcast(S, P3)).fma(hh, one).mul(h);
      DoubleVector s =
          rounded
              .reinterpretAsLongs()
              .lanewise(VectorOperators.LSHL, MANTISSA_BITS)
              .reinterpretAsDoubles();
      DoubleVector less = s.sub(one), more = s.add(one);
      less.fma(q, more.mul(p)).div(more.fma(q, less.mul(p))).intoArray(values, i);
    }
    for (; i < to; i++) {
      values[i] = TanhFormula.of(values[i]);
    }
  }

  @Override
  public void tanhNear(double t, double offset, double[] w, double[][] u, double[] out) {
    double[] x = u[0], y = u[1], z = u[2];

    DoubleVector one = broadcast(S, 1.0), centre = broadcast(S, t);
    DoubleVector vx = broadcast(S, w[0]), vy = broadcast(S, w[1]), vz = broadcast(S, w[2]);
    DoubleVector start = broadcast(S, offset);
    DoubleVector q2 = broadcast(S, Q2), q4 = broadcast(S, Q4), q6 = broadcast(S, Q6);
    DoubleVector p3 = broadcast(S, P3), p5 = broadcast(S, P5);
    // Two vectors in step: one alone would keep the processor waiting on its own results.
    for (int m = 0; m < out.length; m += 2 * LANES) {
      int n = Math.min(m + LANES, out.length - LANES);
      DoubleVector h0 = fromArray(S, x, m).fma(vx, start), h1 = fromArray(S, x, n).fma(vx, start);
      h0 = fromArray(S, y, m).fma(vy, h0);
      h1 = fromArray(S, y, n).fma(vy, h1);
      h0 = fromArray(S, z, m).fma(vz, h0);
      h1 = fromArray(S, z, n).fma(vz, h1);
      DoubleVector hh0 = h0.mul(h0), hh1 = h1.mul(h1);
      DoubleVector even0 = hh0.fma(q6, q4), odd0 = hh0.fma(p5, p3);
      DoubleVector even1 = hh1.fma(q6, q4), odd1 = hh1.fma(p5, p3);
      even0 = even0.fma(hh0, q2).fma(hh0, one);
      odd0 = odd0.fma(hh0, one).mul(h0);
      even1 = even1.fma(hh1, q2).fma(hh1, one);
      odd1 = odd1.fma(hh1, one).mul(h1);
      DoubleVector tanh0 = centre.fma(even0, odd0).div(centre.fma(odd0, even0));
      DoubleVector tanh1 = centre.fma(even1, odd1).div(centre.fma(odd1, even1));
      tanh0.intoArray(out, m);
      tanh1.intoArray(out, n);
    }
  }

  @Override
  public void addProduct(double[][] a, double[][] b, double[][] c, Span span) {
    VectorProduct.add(a, b, c, span);
  }
}
