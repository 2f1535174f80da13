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
  private final Signal spare;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Signal(double[] re, double[] im) {}

  Fourier(int size) {
    this.size = size;
    factors = factorise(size);
    cos = new double[size];
    sin = new double[size];
    Arrays.setAll(cos, j -> StrictMath.cos(-2 * Math.PI * j / size));
    Arrays.setAll(sin, j -> StrictMath.sin(-2 * Math.PI * j / size));
    spare = new Signal(new double[size], new double[size]);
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
    Signal given = new Signal(re, im);
    Signal from = given;
    int stride = 1;
    for (int radix : factors) {
      Signal to = from.re == re ? spare : given;
      pass(radix, stride, from, to);
      from = to;
      stride *= radix;
    }
    System.arraycopy(from.re, 0, re, 0, size);
    System.arraycopy(from.im, 0, im, 0, size);
  }

  /** Undoes {@link #forward}, but for a factor of the size. */
  void backward(double[] real, double[] imaginary) {
    // Exchanging the two parts conjugates the transform.
    forward(imaginary, real);
  }

  private void pass(int radix, int stride, Signal from, Signal to) {
    for (int turn = 0; turn < size / radix; turn += stride) {
      for (int q = 0; q < stride; q++) {
        if (radix == 4) {
          butterflyOfFour(stride, turn, q, from.re, from.im, to);
        } else {
          butterfly(radix, stride, turn, q, from.re, from.im, to);
        }
      }
    }
  }

  private void butterfly(
      int radix, int stride, int turn, int q, double[] re, double[] im, Signal out) {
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
      twiddle(sumRe, sumIm, k * turn, radix * turn + k * stride + q, out);
    }
  }

  private void butterflyOfFour(int stride, int turn, int q, double[] re, double[] im, Signal out) {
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
    out.re[to] = evenSumRe + oddSumRe;
    out.im[to] = evenSumIm + oddSumIm;
    twiddle(evenGapRe + oddGapIm, evenGapIm - oddGapRe, turn, to + stride, out);
    twiddle(evenSumRe - oddSumRe, evenSumIm - oddSumIm, 2 * turn, to + 2 * stride, out);
    twiddle(evenGapRe - oddGapIm, evenGapIm + oddGapRe, 3 * turn, to + 3 * stride, out);
  }

  private void twiddle(double x, double y, int angle, int to, Signal out) {
    out.re[to] = x * cos[angle] - y * sin[angle];
    out.im[to] = x * sin[angle] + y * cos[angle];
  }
}
