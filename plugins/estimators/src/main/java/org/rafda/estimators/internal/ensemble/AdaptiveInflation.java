package org.rafda.estimators.internal.ensemble;

import org.rafda.api.filter.Analysis;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Ensemble.Part;
import org.rafda.api.filter.Inflation;
import org.rafda.api.plugin.Setting;
import org.rafda.numerics.Vectors;

/**
 * A factor on the forecast's variance, estimated from the innovations in the manner of Anderson
 * (2007). Its logarithm λ climbs each step's likelihood and otherwise relaxes to 0:
 *
 * <pre>
 *   λ ← (1 − 1/T) λ + σ² g / (1 + σ² I),   g = ½ Σₖ wₖ (dₖ² / sₖ − 1),   I = ½ Σₖ wₖ²
 * </pre>
 *
 * Here sₖ is an innovation's predicted variance and wₖ the ensemble's share of it, so g is the
 * slope of the log-likelihood in λ, and I its information. A negative λ is remembered but not
 * applied. States and weights take the same factor, which keeps their correlations.
 */
public record AdaptiveInflation(
    @Setting(
            help = "The prior standard deviation of the log of the factor on the variance",
            defaultValue = "0.04",
            above = 0,
            max = 1)
        double deviation,
    @Setting(
            help = "The number of analyses over which the estimate forgets",
            defaultValue = "1000",
            min = 1)
        double memory)
    implements Inflation {
  /** An innovation counts for at most this many variances, so that no outlier sets the factor. */
  private static final double LARGEST_SQUARE = 9;

  @Override
  public Analysis around(Ensemble ensemble, Analysis analysis) {
    double[] lambda = ensemble.memory().array("adaptive log-factor", 0);
    double[] anomalies = new double[ensemble.members()];
    return () -> {
      double factor = Math.exp(Math.max(0, lambda[0]) / 2);
      ensemble.scale(Part.STATES, factor);
      ensemble.scale(Part.WEIGHTS, factor);
      ensemble.memory().trace("The adaptive inflation factor", factor);
      lambda[0] = (1 - 1 / memory) * lambda[0] + climb(ensemble, anomalies);
      analysis.run();
    };
  }

  private double climb(Ensemble ensemble, double[] anomalies) {
    double slope = 0;
    double information = 0;
    for (int k = 0; k < ensemble.observations(); k++) {
      double d = ensemble.innovation(k, anomalies);
      double s = Vectors.dot(anomalies, anomalies) / (anomalies.length - 1) + 1;
      double share = 1 - 1 / s;
      slope += share * (Math.min(d * d / s, LARGEST_SQUARE) - 1) / 2;
      information += share * share / 2;
    }
    double variance = deviation * deviation;
    return variance * slope / (1 + variance * information);
  }
}
