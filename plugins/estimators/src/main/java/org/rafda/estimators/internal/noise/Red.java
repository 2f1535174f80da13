package org.rafda.estimators.internal.noise;

import java.util.function.Consumer;
import org.rafda.api.RandomSource;
import org.rafda.api.plugin.Setting;
import org.rafda.api.system.ObservationNoise;
import org.rafda.statespace.NoiseSize;

/** Normal errors that remember the row before: z[n] = ρ z[n − 1] + √(1 − ρ²) e[n]. */
public record Red(
    @Setting(help = "The correlation from row to row", defaultValue = "0.5", min = 0, max = 0.999)
        double memory,
    @Setting.Inline NoiseSize sizing)
    implements SizedNoise {
  @Override
  public Consumer<double[]> deviates(RandomSource random) {
    double[][] last = {{}};
    return ObservationNoise.gaussian(random)
        .andThen(
            z -> {
              for (int v = 0; v < last[0].length; v++) {
                z[v] = memory * last[0][v] + Math.sqrt(1 - memory * memory) * z[v];
              }
              last[0] = z.clone();
            });
  }

  @Override
  public double logDensity(double observed, double predicted, double size) {
    return GAUSSIAN.logDensity(observed, predicted, size);
  }
}
