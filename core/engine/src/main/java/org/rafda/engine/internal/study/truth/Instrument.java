package org.rafda.engine.internal.study.truth;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.rafda.api.Covariance;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.numerics.GaussianNoise;

/**
 * Observes some of a system's variables, with noise, and misses some values. It draws for every
 * variable, observed or not, so that methods which observe different ones meet the same noise.
 */
final class Instrument {
  private final int[] observed;
  private final double missingFraction;

  private final GaussianNoise noise;

  Instrument(int[] observed, Covariance noise, double missingFraction) {
    this.observed = observed.clone();
    this.missingFraction = missingFraction;
    this.noise = GaussianNoise.of(noise);
  }

  /** Returns the observed variables, without noise. */
  Series select(Series resolved) {
    return resolved.select(observed);
  }

  /** Returns y = u + L z for each row u, with z standard normal and some values then missing. */
  Series observe(Series resolved, RandomSource random) {
    RandomGenerator deviates = random.stream("noise");
    RandomGenerator gaps = random.stream("missing");
    double[] z = new double[resolved.variables()];
    double[] chance = new double[resolved.variables()];
    double[] error = new double[observed.length];
    double[][] y = new double[observed.length][resolved.rows()];
    for (int n = 0; n < resolved.rows(); n++) {
      for (int v = 0; v < z.length; v++) {
        z[v] = deviates.nextGaussian();
        chance[v] = gaps.nextDouble();
      }
      Arrays.setAll(error, i -> z[observed[i]]);
      noise.colour(error);
      for (int i = 0; i < observed.length; i++) {
        y[i][n] =
            chance[observed[i]] < missingFraction
                ? Double.NaN
                : resolved.value(n, observed[i]) + error[i];
      }
    }
    return Series.ofColumns(y)
        .withColumns(select(resolved).columns())
        .withInterval(resolved.interval());
  }
}
