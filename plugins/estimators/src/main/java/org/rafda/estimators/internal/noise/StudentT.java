package org.rafda.estimators.internal.noise;

import jakarta.inject.Inject;
import java.util.function.Consumer;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.special.Gamma;
import org.rafda.api.RandomSource;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.NoiseSize;

/** Student's t with ν degrees of freedom, scaled to variance 1: z √((ν − 2) / χ²). */
public final class StudentT implements SizedNoise {
  /** How heavy the tails are. */
  public record Settings(
      @Setting(
              help = "Degrees of freedom; fewer give heavier tails",
              defaultValue = "4",
              above = 2,
              max = 1e6)
          double degrees,
      @Setting.Inline NoiseSize size) {}

  private final NoiseSize sizing;
  private final double degrees;
  private final double logPeak;

  @Inject
  StudentT(Settings settings) {
    this.sizing = settings.size();
    this.degrees = settings.degrees();
    logPeak =
        Gamma.logGamma((degrees + 1) / 2)
            - Gamma.logGamma(degrees / 2)
            - Math.log(Math.PI * (degrees - 2)) / 2;
  }

  @Override
  public NoiseSize sizing() {
    return sizing;
  }

  @Override
  public Consumer<double[]> deviates(RandomSource random) {
    GammaDistribution chiSquared =
        new GammaDistribution(new Well19937c(random.stream("tails").nextLong()), degrees / 2, 2);
    return SizedNoise.scaledNormal(random, () -> Math.sqrt((degrees - 2) / chiSquared.sample()));
  }

  @Override
  public double logDensity(double observed, double predicted, double size) {
    double z = (observed - predicted) / size;
    return logPeak - (degrees + 1) / 2 * Math.log1p(z * z / (degrees - 2)) - Math.log(size);
  }
}
