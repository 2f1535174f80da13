package org.rafda.numerics.internal;

import static org.rafda.numerics.internal.ScalarKernel.fma;

/**
 * The constants of tanh x = (e − 1) / (e + 1), where e = exp 2x = 2ᵏ exp r with |r| ≤ ½ ln 2, and
 * exp r = (Q + P) / (Q − P) is the [6/6] Padé approximant. With s = 2ᵏ this is
 *
 * <pre>tanh x = ((s − 1) Q + (s + 1) P) / ((s + 1) Q + (s − 1) P)</pre>
 *
 * <p>which has one division and no cancellation near 0. The JDK's own vector tanh changes its last
 * bits once it is compiled, and chaos would turn that into runs that cannot be repeated.
 */
final class TanhFormula {
  /** Beyond this, tanh rounds to ±1. */
  static final double SATURATION = 20;

  static final double TWO_OVER_LN2 = 2.8853900817779268;

  /** Adding this rounds to a whole number, and leaves the biased exponent of 2ᵏ in the low bits. */
  static final double ROUNDER = 0x1.8p52 + 1023;

  static final int MANTISSA_BITS = 52;

  /** ½ ln 2 in two parts, of which the first times k is exact. */
  static final double HALF_LN2_HIGH = 0x1.62e42feep-2;

  static final double HALF_LN2_LOW = 0x1.a39ef35793c76p-34;

  // Q = 1 + Q2 h² + Q4 h⁴ + Q6 h⁶ and P = h (1 + P3 h² + P5 h⁴), in terms of h = r / 2.
  static final double Q2 = 5.0 / 11;
  static final double Q4 = 2.0 / 99;
  static final double Q6 = 1.0 / 10395;
  static final double P3 = 4.0 / 33;
  static final double P5 = 1.0 / 495;

  private TanhFormula() {}

  /** Evaluates it as a vector lane does. */
  static double of(double value) {
    double x = Math.abs(value) > SATURATION ? Math.copySign(SATURATION, value) : value;
    double rounded = fma(x, TWO_OVER_LN2, ROUNDER);
    double k = rounded - ROUNDER;
    double h = fma(k, -HALF_LN2_LOW, fma(k, -HALF_LN2_HIGH, x));
    double hh = h * h;
    double q = fma(fma(fma(hh, Q6, Q4), hh, Q2), hh, 1);
    double p = fma(fma(hh, P5, P3), hh, 1) * h;
    double s = Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << MANTISSA_BITS);
    return fma(s - 1, q, (s + 1) * p) / fma(s + 1, q, (s - 1) * p);
  }

  /** Returns tanh(c + h) by the addition formula, given t = tanh c. P / Q is tanh h for |h| ≤ ¼. */
  static double near(double t, double h) {
    double hh = h * h;
    double q = fma(fma(fma(hh, Q6, Q4), hh, Q2), hh, 1);
    double p = fma(fma(hh, P5, P3), hh, 1) * h;
    return fma(t, q, p) / fma(t, p, q);
  }
}
