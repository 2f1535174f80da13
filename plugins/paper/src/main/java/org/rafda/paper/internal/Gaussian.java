package org.rafda.paper.internal;

import java.util.Optional;
import java.util.function.Consumer;
import org.rafda.api.RandomSource;
import org.rafda.api.plugin.Setting;
import org.rafda.api.statespace.Likelihood;
import org.rafda.api.system.ObservationNoise;
import org.rafda.statespace.NoiseSize;

/** Normal errors, independent from row to row. */
public record Gaussian(@Setting.Inline NoiseSize settings) implements ObservationNoise {

  @Override
  public Optional<String> size() {
    return settings.sd();
  }

  @Override
  public Consumer<double[]> deviates(RandomSource random) {
    return ObservationNoise.gaussian(random);
  }

  @Override
  public Optional<Likelihood> likelihood() {
    return Optional.of(Likelihood.GAUSSIAN);
  }
}
