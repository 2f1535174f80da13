package org.rafda.numerics.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.rafda.numerics.internal.Kernel.QUAD;
import static org.rafda.numerics.internal.VectorKernel.LANES;
import static org.rafda.numerics.internal.VectorKernel.S;

import jdk.incubator.vector.DoubleVector;
import org.rafda.numerics.internal.Kernel.Span;

/**
 * The {@link VectorKernel}'s matrix product, in tiles of four rows that stay in registers. A last
 * tile with fewer rows or vectors repeats its final one, which is then stored more than once.
 */
final class VectorProduct {
  private VectorProduct() {}

  static void add(double[][] a, double[][] b, double[][] c, Span span) {
    int iFrom = span.iFrom(), iTo = span.iTo(), kFrom = span.kFrom(), kTo = span.kTo();
    int j = span.jFrom(), jTo = span.jTo();
    // A tile of three vectors would overflow 16 registers, and run at half the speed.
    for (; !VectorKernel.FEW_REGISTERS && j <= jTo - 3 * LANES; j += 3 * LANES) {
      for (int i = iFrom; i < iTo; i += QUAD) {
        threeVectors(a, b, c, i, iTo - 1, kFrom, kTo, j);
      }
    }
    while (j <= jTo - LANES) {
      int second = j <= jTo - 2 * LANES ? j + LANES : j;
      for (int i = iFrom; i < iTo; i += QUAD) {
        twoVectors(a, b, c, i, iTo - 1, kFrom, kTo, j, second);
      }
      j = second + LANES;
    }
    for (; j < jTo; j++) {
      for (int i = iFrom; i < iTo; i += QUAD) {
        oneColumn(a, b, c, i, iTo - 1, kFrom, kTo, j);
      }
    }
  }

  private static void threeVectors(
      double[][] a, double[][] b, double[][] c, int i, int last, int from, int to, int j) {
    int i1 = Math.min(i + 1, last), i2 = Math.min(i + 2, last), i3 = Math.min(i + 3, last);
    int j1 = j + LANES, j2 = j + 2 * LANES;
    double[] a0 = a[i], a1 = a[i1], a2 = a[i2], a3 = a[i3];
    double[] c0 = c[i], c1 = c[i1], c2 = c[i2], c3 = c[i3];
    DoubleVector s00 = fromArray(S, c0, j), s01 = fromArray(S, c0, j1), s02 = fromArray(S, c0, j2);
    DoubleVector s10 = fromArray(S, c1, j), s11 = fromArray(S, c1, j1), s12 = fromArray(S, c1, j2);
    DoubleVector s20 = fromArray(S, c2, j), s21 = fromArray(S, c2, j1), s22 = fromArray(S, c2, j2);
    DoubleVector s30 = fromArray(S, c3, j), s31 = fromArray(S, c3, j1), s32 = fromArray(S, c3, j2);
    for (int k = from; k < to; k++) {
      double[] row = b[k];
      DoubleVector b0 = fromArray(S, row, j),
          b1 = fromArray(S, row, j1),
          b2 = fromArray(S, row, j2);
      DoubleVector f = broadcast(S, a0[k]);
      s00 = f.fma(b0, s00);
      s01 = f.fma(b1, s01);
      s02 = f.fma(b2, s02);
      f = broadcast(S, a1[k]);
      s10 = f.fma(b0, s10);
      s11 = f.fma(b1, s11);
      s12 = f.fma(b2, s12);
      f = broadcast(S, a2[k]);
      s20 = f.fma(b0, s20);
      s21 = f.fma(b1, s21);
      s22 = f.fma(b2, s22);
      f = broadcast(S, a3[k]);
      s30 = f.fma(b0, s30);
      s31 = f.fma(b1, s31);
      s32 = f.fma(b2, s32);
    }
    s00.intoArray(c0, j);
    s01.intoArray(c0, j1);
    s02.intoArray(c0, j2);
    s10.intoArray(c1, j);
    s11.intoArray(c1, j1);
    s12.intoArray(c1, j2);
    s20.intoArray(c2, j);
    s21.intoArray(c2, j1);
    s22.intoArray(c2, j2);
    s30.intoArray(c3, j);
    s31.intoArray(c3, j1);
    s32.intoArray(c3, j2);
  }

  private static void twoVectors(
      double[][] a, double[][] b, double[][] c, int i, int last, int from, int to, int j, int j1) {
    int i1 = Math.min(i + 1, last), i2 = Math.min(i + 2, last), i3 = Math.min(i + 3, last);
    double[] a0 = a[i], a1 = a[i1], a2 = a[i2], a3 = a[i3];
    DoubleVector s00 = fromArray(S, c[i], j), s01 = fromArray(S, c[i], j1);
    DoubleVector s10 = fromArray(S, c[i1], j), s11 = fromArray(S, c[i1], j1);
    DoubleVector s20 = fromArray(S, c[i2], j), s21 = fromArray(S, c[i2], j1);
    DoubleVector s30 = fromArray(S, c[i3], j), s31 = fromArray(S, c[i3], j1);
    for (int k = from; k < to; k++) {
      DoubleVector b0 = fromArray(S, b[k], j), b1 = fromArray(S, b[k], j1);
      DoubleVector f0 = broadcast(S, a0[k]), f1 = broadcast(S, a1[k]);
      DoubleVector f2 = broadcast(S, a2[k]), f3 = broadcast(S, a3[k]);
      s00 = f0.fma(b0, s00);
      s01 = f0.fma(b1, s01);
      s10 = f1.fma(b0, s10);
      s11 = f1.fma(b1, s11);
      s20 = f2.fma(b0, s20);
      s21 = f2.fma(b1, s21);
      s30 = f3.fma(b0, s30);
      s31 = f3.fma(b1, s31);
    }
    s00.intoArray(c[i], j);
    s01.intoArray(c[i], j1);
    s10.intoArray(c[i1], j);
    s11.intoArray(c[i1], j1);
    s20.intoArray(c[i2], j);
    s21.intoArray(c[i2], j1);
    s30.intoArray(c[i3], j);
    s31.intoArray(c[i3], j1);
  }

  private static void oneColumn(
      double[][] a, double[][] b, double[][] c, int i, int last, int from, int to, int j) {
    int i1 = Math.min(i + 1, last), i2 = Math.min(i + 2, last), i3 = Math.min(i + 3, last);
    double[] a0 = a[i], a1 = a[i1], a2 = a[i2], a3 = a[i3];
    double s0 = c[i][j], s1 = c[i1][j], s2 = c[i2][j], s3 = c[i3][j];
    for (int k = from; k < to; k++) {
      double x = b[k][j];
      s0 = Math.fma(a0[k], x, s0);
      s1 = Math.fma(a1[k], x, s1);
      s2 = Math.fma(a2[k], x, s2);
      s3 = Math.fma(a3[k], x, s3);
    }
    c[i][j] = s0;
    c[i1][j] = s1;
    c[i2][j] = s2;
    c[i3][j] = s3;
  }
}
