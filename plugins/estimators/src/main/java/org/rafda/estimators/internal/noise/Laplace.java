package org.rafda.estimators.internal.noise;

import jakarta.inject.Inject;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.rafda.api.RandomSource;
import org.rafda.statespace.NoiseSize;

/** Errors with a density in exp(−√2 |y − h| / s), where s is their standard deviation. */
public final class Laplace extends SizedNoise {
  @Inject
  Laplace(NoiseSize settings) {
    super(settings.sd());
  }

  /** A normal deviate whose variance is itself exponential has this distribution. */
  @Override
  public Consumer<double[]> deviates(RandomSource random) {
    RandomGenerator tails = random.stream("tails");
    return scaledNormal(random, () -> Math.sqrt(tails.nextExponential()));
  }

  @Override
  public double logDensity(double observed, double predicted, double size) {
    return -Math.sqrt(2) * Math.abs(observed - predicted) / size - Math.log(Math.sqrt(2) * size);
  }
}
