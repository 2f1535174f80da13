package org.rafda.estimators.internal.noise;

import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.rafda.api.RandomSource;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.NoiseSize;

/**
 * Tukey's contaminated normal: an occasional error comes from a much wider Gaussian. The stated
 * variance is that of the ordinary errors, so outliers are what a learner does not expect.
 */
public record Outliers(
    @Setting(
            help = "The chance that a value is an outlier",
            defaultValue = "0.01",
            min = 0,
            max = 1)
        double fraction,
    @Setting(
            help = "An outlier's standard deviation over the ordinary one",
            defaultValue = "10",
            min = 1,
            max = 1e12)
        double scale,
    @Setting.Inline NoiseSize sizing)
    implements SizedNoise {
  @Override
  public Consumer<double[]> deviates(RandomSource random) {
    RandomGenerator chance = random.stream("outliers");
    return SizedNoise.scaledNormal(random, () -> chance.nextDouble() < fraction ? scale : 1);
  }

  @Override
  public double logDensity(double observed, double predicted, double size) {
    double ordinary = Math.log1p(-fraction) + GAUSSIAN.logDensity(observed, predicted, size);
    double wide = Math.log(fraction) + GAUSSIAN.logDensity(observed, predicted, scale * size);
    return Math.max(ordinary, wide) + Math.log1p(Math.exp(-Math.abs(ordinary - wide)));
  }
}
