package org.rafda.numerics.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.rafda.numerics.internal.VectorKernel.LANES;
import static org.rafda.numerics.internal.VectorKernel.S;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/**
 * The pass over the weights on the vector module, written as the {@link VectorKernel} is.
 *
 * <p>A vector that straddles two cache lines costs twice as much to load or store. An array's
 * values begin 16 bytes after the object does, so when objects are aligned to cache lines, as
 * {@code rafda run} asks, whole vectors lie from index {@link #FIRST} on. The loops of rank three
 * take those, and then the <em>edge</em>: the values before them and the two after, as one more
 * vector. They do so however the arrays lie, so alignment changes no result.
 */
final class VectorTriples implements Triples {
  private static final int FIRST = LANES - 2;

  /** The lanes of the edge that come from the end of a row. */
  private static final VectorMask<Double> END = VectorMask.fromLong(S, 3L << FIRST);

  @Override
  public void dots1(double[][] x, double[] a, double[] sums) {
    double[] x0 = x[0], x1 = x[1], x2 = x[2];
    DoubleVector s0 = DoubleVector.zero(S), s1 = s0, s2 = s0;
    for (int m = 0; m < a.length; m += LANES) {
      DoubleVector v = fromArray(S, a, m);
      s0 = fromArray(S, x0, m).fma(v, s0);
      s1 = fromArray(S, x1, m).fma(v, s1);
      s2 = fromArray(S, x2, m).fma(v, s2);
    }
    s0.intoArray(sums, 0);
    s1.intoArray(sums, LANES);
    s2.intoArray(sums, 2 * LANES);
    sumLanes(sums, ROWS);
  }

  @Override
  public void dots3(double[][] x, double[][] a, int k, double[] sums) {
    dotsWithin(x, a[k], a[k + 1], a[k + 2], sums);
    addEdgeDots(x, a[k], a[k + 1], a[k + 2], sums);
    sumLanes(sums, 3 * ROWS);
  }

  private static void dotsWithin(
      double[][] x, double[] a0, double[] a1, double[] a2, double[] sums) {
    double[] x0 = x[0], x1 = x[1], x2 = x[2];
    DoubleVector s00 = DoubleVector.zero(S), s01 = s00, s02 = s00;
    DoubleVector s10 = s00, s11 = s00, s12 = s00, s20 = s00, s21 = s00, s22 = s00;
    for (int m = FIRST; m < a0.length - 2; m += LANES) {
      // No load may pass a store. Without one, the compiler unrolls the loop, takes all its loads
      // first, and runs out of registers.
      sums[0] = a0[m];
      DoubleVector v0 = fromArray(S, a0, m), v1 = fromArray(S, a1, m), v2 = fromArray(S, a2, m);
      DoubleVector w0 = fromArray(S, x0, m), w1 = fromArray(S, x1, m), w2 = fromArray(S, x2, m);
      s00 = w0.fma(v0, s00);
      s01 = w1.fma(v0, s01);
      s02 = w2.fma(v0, s02);
      s10 = w0.fma(v1, s10);
      s11 = w1.fma(v1, s11);
      s12 = w2.fma(v1, s12);
      s20 = w0.fma(v2, s20);
      s21 = w1.fma(v2, s21);
      s22 = w2.fma(v2, s22);
    }
    s00.intoArray(sums, 0);
    s01.intoArray(sums, LANES);
    s02.intoArray(sums, 2 * LANES);
    s10.intoArray(sums, 3 * LANES);
    s11.intoArray(sums, 4 * LANES);
    s12.intoArray(sums, 5 * LANES);
    s20.intoArray(sums, 6 * LANES);
    s21.intoArray(sums, 7 * LANES);
    s22.intoArray(sums, 8 * LANES);
  }

  private static void addEdgeDots(
      double[][] x, double[] a0, double[] a1, double[] a2, double[] sums) {
    int last = a0.length - LANES;
    DoubleVector v0 = fromArray(S, a0, 0).blend(fromArray(S, a0, last), END);
    DoubleVector v1 = fromArray(S, a1, 0).blend(fromArray(S, a1, last), END);
    DoubleVector v2 = fromArray(S, a2, 0).blend(fromArray(S, a2, last), END);
    for (int i = 0; i < ROWS; i++) {
      DoubleVector w = fromArray(S, x[i], 0).blend(fromArray(S, x[i], last), END);
      int at0 = i * LANES, at1 = at0 + ROWS * LANES, at2 = at1 + ROWS * LANES;
      w.fma(v0, fromArray(S, sums, at0)).intoArray(sums, at0);
      w.fma(v1, fromArray(S, sums, at1)).intoArray(sums, at1);
      w.fma(v2, fromArray(S, sums, at2)).intoArray(sums, at2);
    }
  }

  /** Replaces {@code count} vectors, stored end to end, by their sums at the front of the array. */
  private static void sumLanes(double[] lanes, int count) {
    for (int i = 0; i < count; i++) {
      int at = i * LANES;
      double sum = lanes[at] + lanes[at + 1];
      if (LANES > 2) {
        sum += lanes[at + 2] + lanes[at + 3];
      }
      if (LANES > 4) {
        sum += (lanes[at + 4] + lanes[at + 5]) + (lanes[at + 6] + lanes[at + 7]);
      }
      lanes[i] = sum;
    }
  }

  @Override
  public void update1(double[][] x, double[] gains, double[] c, double[][] phi, double[] out) {
    double[] x0 = x[0], x1 = x[1], x2 = x[2];
    double[] f0 = phi[0], f1 = phi[1], f2 = phi[2];
    boolean readOut = out.length > 0;
    DoubleVector g0 = broadcast(S, gains[0]), g1 = broadcast(S, gains[1]);
    DoubleVector g2 = broadcast(S, gains[2]);
    for (int m = 0; m < c.length; m += LANES) {
      DoubleVector v = fromArray(S, c, m), w0 = v.fma(g0, fromArray(S, x0, m));
      DoubleVector w1 = v.fma(g1, fromArray(S, x1, m)), w2 = v.fma(g2, fromArray(S, x2, m));
      if (readOut) {
        DoubleVector sum = w0.fma(fromArray(S, f0, m), fromArray(S, out, m));
        w2.fma(fromArray(S, f2, m), w1.fma(fromArray(S, f1, m), sum)).intoArray(out, m);
      }
      w0.intoArray(x0, m);
      w1.intoArray(x1, m);
      w2.intoArray(x2, m);
    }
  }

  @Override
  public void update3(
      double[][] x, double[] gains, double[][] c, int k, double[][] phi, double[] out) {
    updateWithin(x, gains, c, k, phi, out);
    updateEdge(x, gains, c, k, phi, out);
  }

  private static void updateWithin(
      double[][] x, double[] gains, double[][] c, int k, double[][] phi, double[] out) {
    double[] x0 = x[0], x1 = x[1], x2 = x[2];
    double[] f0 = phi[0], f1 = phi[1], f2 = phi[2];
    double[] c0 = c[k], c1 = c[k + 1], c2 = c[k + 2];
    boolean readOut = out.length > 0;
    DoubleVector g00 = broadcast(S, gains[0]), g01 = broadcast(S, gains[1]);
    DoubleVector g02 = broadcast(S, gains[2]), g10 = broadcast(S, gains[3]);
    DoubleVector g11 = broadcast(S, gains[4]), g12 = broadcast(S, gains[5]);
    DoubleVector g20 = broadcast(S, gains[6]), g21 = broadcast(S, gains[7]);
    DoubleVector g22 = broadcast(S, gains[8]);
    for (int m = FIRST; m < c0.length - 2; m += LANES) {
      DoubleVector v0 = fromArray(S, c0, m), v1 = fromArray(S, c1, m), v2 = fromArray(S, c2, m);
      DoubleVector w0 = v2.fma(g20, v1.fma(g10, v0.fma(g00, fromArray(S, x0, m))));
      DoubleVector w1 = v2.fma(g21, v1.fma(g11, v0.fma(g01, fromArray(S, x1, m))));
      DoubleVector w2 = v2.fma(g22, v1.fma(g12, v0.fma(g02, fromArray(S, x2, m))));
      if (readOut) {
        DoubleVector sum = w0.fma(fromArray(S, f0, m), fromArray(S, out, m));
        w2.fma(fromArray(S, f2, m), w1.fma(fromArray(S, f1, m), sum)).intoArray(out, m);
      }
      w0.intoArray(x0, m);
      w1.intoArray(x1, m);
      w2.intoArray(x2, m);
    }
  }

  private static void updateEdge(
      double[][] x, double[] gains, double[][] c, int k, double[][] phi, double[] out) {
    int last = c[k].length - LANES;
    DoubleVector v0 = fromArray(S, c[k], 0).blend(fromArray(S, c[k], last), END);
    DoubleVector v1 = fromArray(S, c[k + 1], 0).blend(fromArray(S, c[k + 1], last), END);
    DoubleVector v2 = fromArray(S, c[k + 2], 0).blend(fromArray(S, c[k + 2], last), END);
    double[] sums = out.length > 0 ? out : c[k];
    DoubleVector sum = fromArray(S, sums, 0).blend(fromArray(S, sums, last), END);
    for (int i = 0; i < ROWS; i++) {
      DoubleVector head = fromArray(S, x[i], 0);
      DoubleVector w = v0.fma(broadcast(S, gains[i]), head.blend(fromArray(S, x[i], last), END));
      w = v2.fma(broadcast(S, gains[2 * ROWS + i]), v1.fma(broadcast(S, gains[ROWS + i]), w));
      w.blend(head, END).intoArray(x[i], 0);
      fromArray(S, x[i], last).blend(w, END).intoArray(x[i], last);
      sum = w.fma(fromArray(S, phi[i], 0).blend(fromArray(S, phi[i], last), END), sum);
    }
    if (out.length > 0) {
      sum.blend(fromArray(S, out, 0), END).intoArray(out, 0);
      fromArray(S, out, last).blend(sum, END).intoArray(out, last);
    }
  }
}
