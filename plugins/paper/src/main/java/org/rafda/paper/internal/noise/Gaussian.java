package org.rafda.paper.internal.noise;

import java.util.function.Consumer;
import org.rafda.api.RandomSource;
import org.rafda.api.system.ObservationNoise;

/** Normal errors, independent from row to row. */
public final class Gaussian implements ObservationNoise {
  @Override
  public Consumer<double[]> deviates(RandomSource random) {
    return ObservationNoise.gaussian(random);
  }
}
