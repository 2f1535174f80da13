package org.rafda.estimators.internal.noise;

import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.rafda.api.RandomSource;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.NoiseSize;

/** Errors with a density in exp(−√2 |y − h| / s), where s is their standard deviation. */
public record Laplace(@Setting.Inline NoiseSize sizing) implements SizedNoise {
  /** A normal deviate whose variance is itself exponential has this distribution. */
  @Override
  public Consumer<double[]> deviates(RandomSource random) {
    RandomGenerator tails = random.stream("tails");
    return SizedNoise.scaledNormal(random, () -> Math.sqrt(tails.nextExponential()));
  }

  @Override
  public double logDensity(double observed, double predicted, double size) {
    return -Math.sqrt(2) * Math.abs(observed - predicted) / size - Math.log(Math.sqrt(2) * size);
  }
}
