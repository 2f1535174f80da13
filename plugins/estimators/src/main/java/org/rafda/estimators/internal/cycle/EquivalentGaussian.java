package org.rafda.estimators.internal.cycle;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.rafda.numerics.Vectors;

/**
 * A value with a Gaussian error that stands in for a measurement with another kind. It gives a
 * Gaussian forecast the same posterior mean and variance as the true likelihood would, as a site
 * does in expectation propagation (Minka 2001).
 */
record EquivalentGaussian(double value, double variance) {
  /** The standard deviations, on each side of a centre, that the quadrature covers. */
  private static final double REACH = 5;

  private static final int NODES = 24;

  /**
   * The largest factor on the variance, up or down. An outlier can widen the forecast, which no
   * Gaussian error does, and a posterior far from both sets of nodes seems to have no width. The
   * mean still moves as it should.
   */
  private static final double MOST_CHANGE = 20;

  /**
   * Returns the equivalent of the measurement that this one roughly describes, or this one if the
   * forecast has no spread, or none where the measurement is possible.
   */
  EquivalentGaussian matching(DoubleUnaryOperator logLikelihood, double mean, double spread) {
    // The likelihood may be far narrower than the forecast, so half the nodes lie where it matters.
    double gain = spread / (spread + variance);
    double[] nodes = new double[2 * NODES];
    for (int i = 0; i < NODES; i++) {
      double z = REACH * (2.0 * i / (NODES - 1) - 1);
      nodes[i] = z * Math.sqrt(spread);
      nodes[NODES + i] = gain * (value - mean) + z * Math.sqrt(gain * variance);
    }
    Arrays.sort(nodes);
    DoubleUnaryOperator logPrior = x -> -x * x / (2 * spread);
    // The prior goes through the same quadrature, so that its errors cancel.
    EquivalentGaussian prior = moments(nodes, logPrior);
    EquivalentGaussian posterior =
        moments(nodes, x -> logPrior.applyAsDouble(x) + logLikelihood.applyAsDouble(mean + x));
    double precision = variance * (1 / posterior.variance - 1 / prior.variance);
    double matched = variance / Math.max(1 / MOST_CHANGE, Math.min(MOST_CHANGE, precision));
    double shifted = mean + (posterior.value - prior.value) * (1 + matched / spread);
    return matched > 0 && Double.isFinite(shifted)
        ? new EquivalentGaussian(shifted, matched)
        : this;
  }

  /** Returns the mean and the variance of a density, by the trapezium rule. */
  private static EquivalentGaussian moments(double[] nodes, DoubleUnaryOperator logDensity) {
    double[] w = Weights.fromLogarithms(Arrays.stream(nodes).map(logDensity).toArray());
    for (int i = 0; i < w.length; i++) {
      w[i] *= nodes[Math.min(i + 1, w.length - 1)] - nodes[Math.max(i - 1, 0)];
    }
    double mass = w.length * Vectors.mean(w, w.length);
    double mean = Vectors.dot(w, nodes) / mass;
    double squares = 0;
    for (int i = 0; i < w.length; i++) {
      squares += w[i] * (nodes[i] - mean) * (nodes[i] - mean);
    }
    return new EquivalentGaussian(mean, squares / mass);
  }
}
