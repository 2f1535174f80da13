package org.rafda.estimators.internal.noise;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.rafda.api.RandomSource;
import org.rafda.api.plugin.Setting;
import org.rafda.api.system.ObservationNoise;

/** Student's t with ν degrees of freedom, scaled to variance 1: z √((ν − 2) / χ²). */
public final class StudentT implements ObservationNoise {
  /** How heavy the tails are. */
  public record Settings(
      @Setting(
              help = "Degrees of freedom; fewer give heavier tails",
              defaultValue = "4",
              above = 2,
              max = 1e6)
          double degrees) {}

  private final double degrees;

  @Inject
  StudentT(Settings settings) {
    this.degrees = settings.degrees();
  }

  @Override
  public Consumer<double[]> deviates(RandomSource random) {
    GammaDistribution chiSquared =
        new GammaDistribution(new Well19937c(random.stream("tails").nextLong()), degrees / 2, 2);
    return ObservationNoise.gaussian(random)
        .andThen(z -> Arrays.setAll(z, v -> z[v] * Math.sqrt((degrees - 2) / chiSquared.sample())));
  }
}
