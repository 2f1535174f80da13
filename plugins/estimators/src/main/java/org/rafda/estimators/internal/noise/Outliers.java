package org.rafda.estimators.internal.noise;

import jakarta.inject.Inject;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.rafda.api.RandomSource;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.NoiseSize;

/**
 * Tukey's contaminated normal: an occasional error comes from a much wider Gaussian. The stated
 * variance is that of the ordinary errors, so outliers are what a learner does not expect.
 */
public final class Outliers extends SizedNoise {
  /** How many outliers there are, and how large. */
  public record Settings(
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
      @Setting.Inline NoiseSize size) {}

  private final Settings settings;

  @Inject
  Outliers(Settings settings) {
    super(settings.size().sd());
    this.settings = settings;
  }

  @Override
  public Consumer<double[]> deviates(RandomSource random) {
    RandomGenerator chance = random.stream("outliers");
    DoubleSupplier factor = () -> chance.nextDouble() < settings.fraction() ? settings.scale() : 1;
    return scaledNormal(random, factor);
  }

  @Override
  public double logDensity(double observed, double predicted, double size) {
    double ordinary =
        Math.log1p(-settings.fraction()) + GAUSSIAN.logDensity(observed, predicted, size);
    double wide =
        Math.log(settings.fraction())
            + GAUSSIAN.logDensity(observed, predicted, settings.scale() * size);
    return Math.max(ordinary, wide) + Math.log1p(Math.exp(-Math.abs(ordinary - wide)));
  }
}
