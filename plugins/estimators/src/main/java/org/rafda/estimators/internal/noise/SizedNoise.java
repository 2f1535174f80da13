package org.rafda.estimators.internal.noise;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.rafda.api.RandomSource;
import org.rafda.api.statespace.Likelihood;
import org.rafda.api.system.ObservationNoise;
import org.rafda.statespace.NoiseSize;

/** A noise that is its own likelihood, and by default is made from normal deviates. */
interface SizedNoise extends ObservationNoise, Likelihood {
  NoiseSize sizing();

  @Override
  default Optional<String> size() {
    return sizing().sd();
  }

  @Override
  default Optional<Likelihood> likelihood() {
    return Optional.of(this);
  }

  @Override
  default Consumer<double[]> deviates(RandomSource random) {
    return ObservationNoise.gaussian(random);
  }

  /** Starts normal deviates, each multiplied by the next of some factors. */
  static Consumer<double[]> scaledNormal(RandomSource random, DoubleSupplier factors) {
    return ObservationNoise.gaussian(random)
        .andThen(z -> Arrays.setAll(z, v -> z[v] * factors.getAsDouble()));
  }
}
