package org.rafda.estimators.internal.noise;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.special.Gamma;
import org.rafda.api.InvalidInputException;
import org.rafda.statespace.NoiseSize;

/** Counts whose mean, and so whose variance, is h. */
public final class Poisson implements SizedNoise {
  @Override
  public NoiseSize sizing() {
    return new NoiseSize(Optional.empty());
  }

  @Override
  public double measure(double truth, double error, RandomGenerator random) {
    if (truth < 0) {
      throw new InvalidInputException(
          "poisson noise counts a value that is never negative, and this one reached " + truth);
    }
    return truth == 0
        ? 0
        : new PoissonDistribution(
                new Well512a(random.nextLong()),
                truth,
                PoissonDistribution.DEFAULT_EPSILON,
                PoissonDistribution.DEFAULT_MAX_ITERATIONS)
            .sample();
  }

  @Override
  public double logDensity(double observed, double predicted, double size) {
    if (observed < 0 || !(predicted > 0)) {
      return observed == 0 && predicted == 0 ? 0 : Double.NEGATIVE_INFINITY;
    }
    return observed * Math.log(predicted) - predicted - Gamma.logGamma(observed + 1);
  }

  @Override
  public double variance(double predicted, double size) {
    return Math.abs(predicted);
  }

  @Override
  public boolean isAdditive() {
    return false;
  }

  @Override
  public boolean hasSize() {
    return false;
  }
}
