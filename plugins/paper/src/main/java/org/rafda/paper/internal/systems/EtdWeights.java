package org.rafda.paper.internal.systems;

import org.apache.commons.math3.complex.Complex;

/**
 * The weights of Cox and Matthews's exponential Runge-Kutta scheme ETDRK4, for one mode of dv/dt =
 * λ v + N(v) and one step.
 *
 * @param decay exp(λh)
 * @param halfDecay exp(λh/2)
 * @param stage the weight of N in a half step
 * @param first the weight of N at the start of the step
 * @param middle the weight of N at each of its two middle stages
 * @param last the weight of N at its end
 */
record EtdWeights(
    double decay, double halfDecay, double stage, double first, double middle, double last) {
  private static final int NODES = 16;

  /**
   * Returns the weights for the rate λ and the step h. Their formulas cancel badly near λh = 0, so,
   * following Kassam and Trefethen, each is the mean over a circle around λh.
   */
  static EtdWeights of(double rate, double h) {
    double stage = 0;
    double first = 0;
    double middle = 0;
    double last = 0;
    for (int j = 0; j < NODES; j++) {
      Complex z = new Complex(0, Math.PI * (j + 0.5) / NODES).exp().add(rate * h);
      Complex phi1 = z.exp().subtract(1).divide(z);
      Complex phi2 = phi1.subtract(1).divide(z);
      double phi3 = phi2.subtract(0.5).divide(z).getReal();
      stage += z.divide(2).exp().subtract(1).divide(z).getReal();
      first += phi1.getReal() - 3 * phi2.getReal() + 4 * phi3;
      middle += 2 * phi2.getReal() - 4 * phi3;
      last += 4 * phi3 - phi2.getReal();
    }
    double scale = h / NODES;
    return new EtdWeights(
        StrictMath.exp(rate * h),
        StrictMath.exp(rate * h / 2),
        scale * stage,
        scale * first,
        scale * middle,
        scale * last);
  }
}
