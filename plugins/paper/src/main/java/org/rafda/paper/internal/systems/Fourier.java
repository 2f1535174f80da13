package org.rafda.paper.internal.systems;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The discrete Fourier transform of any length, by Stockham's self-sorting algorithm. It is here
 * because Commons Math takes only powers of two. It owns scratch space and allocates nothing.
 *
 * <p>The cost is the length times the sum of its prime factors.
 */
final class Fourier {
  private final int size;
  private final int[] factors;
  private final double[] cos;
  private final double[] sin;
  private final double[] spareRe;
  private final double[] spareIm;

  Fourier(int size) {
    this.size = size;
    factors = factorise(size);
    cos = new double[size];
    sin = new double[size];
    Arrays.setAll(cos, j -> StrictMath.cos(-2 * Math.PI * j / size));
    Arrays.setAll(sin, j -> StrictMath.sin(-2 * Math.PI * j / size));
    spareRe = new double[size];
    spareIm = new double[size];
  }

  private static int[] factorise(int number) {
    IntStream.Builder factors = IntStream.builder();
    int rest = number;
    for (; rest % 4 == 0; rest /= 4) {
      factors.add(4);
    }
    for (int factor = 2; rest > 1; factor++) {
      for (; rest % factor == 0; rest /= factor) {
        factors.add(factor);
      }
    }
    return factors.build().toArray();
  }

  /** Replaces z(k) by Σ z(j) exp(−2πi jk / size). */
  void forward(double[] re, double[] im) {
    boolean inSpare = false;
    int stride = 1;
    for (int radix : factors) {
      if (inSpare) {
        pass(radix, stride, spareRe, spareIm, re, im);
      } else {
        pass(radix, stride, re, im, spareRe, spareIm);
      }
      inSpare = !inSpare;
      stride *= radix;
    }
    if (inSpare) {
      System.arraycopy(spareRe, 0, re, 0, size);
      System.arraycopy(spareIm, 0, im, 0, size);
    }
  }

  /** Undoes {@link #forward}, but for a factor of the size. */
  void backward(double[] real, double[] imaginary) {
    // Exchanging the two parts conjugates the transform.
    forward(imaginary, real);
  }

  private void pass(int radix, int stride, double[] re, double[] im, double[] toRe, double[] toIm) {
    int gap = size / radix;
    for (int turn = 0; turn < gap; turn += stride) {
      for (int q = 0; q < stride; q++) {
        if (radix == 4) {
          butterflyOfFour(stride, turn, q, re, im, toRe, toIm);
        } else {
          butterfly(radix, stride, turn, q, re, im, toRe, toIm);
        }
      }
    }
  }

  private void butterfly(
      int radix,
      int stride,
      int turn,
      int q,
      double[] re,
      double[] im,
      double[] toRe,
      double[] toIm) {
    int gap = size / radix;
    for (int k = 0; k < radix; k++) {
      double sumRe = 0;
      double sumIm = 0;
      int angle = 0;
      for (int j = turn + q; j < size; j += gap) {
        sumRe += re[j] * cos[angle] - im[j] * sin[angle];
        sumIm += re[j] * sin[angle] + im[j] * cos[angle];
        angle += k * gap;
        angle -= angle < size ? 0 : size;
      }
      twiddle(sumRe, sumIm, k * turn, radix * turn + k * stride + q, toRe, toIm);
    }
  }

  private void butterflyOfFour(
      int stride, int turn, int q, double[] re, double[] im, double[] toRe, double[] toIm) {
    int a = turn + q;
    int b = a + size / 4;
    int c = b + size / 4;
    int d = c + size / 4;
    double evenSumRe = re[a] + re[c];
    double evenSumIm = im[a] + im[c];
    double evenGapRe = re[a] - re[c];
    double evenGapIm = im[a] - im[c];
    double oddSumRe = re[b] + re[d];
    double oddSumIm = im[b] + im[d];
    double oddGapRe = re[b] - re[d];
    double oddGapIm = im[b] - im[d];
    int to = 4 * turn + q;
    toRe[to] = evenSumRe + oddSumRe;
    toIm[to] = evenSumIm + oddSumIm;
    twiddle(evenGapRe + oddGapIm, evenGapIm - oddGapRe, turn, to + stride, toRe, toIm);
    twiddle(evenSumRe - oddSumRe, evenSumIm - oddSumIm, 2 * turn, to + 2 * stride, toRe, toIm);
    twiddle(evenGapRe - oddGapIm, evenGapIm + oddGapRe, 3 * turn, to + 3 * stride, toRe, toIm);
  }

  private void twiddle(double x, double y, int angle, int to, double[] toRe, double[] toIm) {
    toRe[to] = x * cos[angle] - y * sin[angle];
    toIm[to] = x * sin[angle] + y * cos[angle];
  }
}
