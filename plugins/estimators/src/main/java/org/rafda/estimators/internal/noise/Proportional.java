package org.rafda.estimators.internal.noise;

import java.util.random.RandomGenerator;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.NoiseSize;

/** y = h (1 + e), with e normal. Its size is that of e: the coefficient of variation. */
public record Proportional(@Setting.Inline NoiseSize sizing) implements SizedNoise {
  @Override
  public double measure(double truth, double error, RandomGenerator random) {
    return truth * (1 + error);
  }

  @Override
  public double logDensity(double observed, double predicted, double size) {
    return predicted == 0
        ? Double.NEGATIVE_INFINITY
        : GAUSSIAN.logDensity(observed, predicted, size * Math.abs(predicted));
  }

  @Override
  public double variance(double predicted, double size) {
    return predicted * predicted * size * size;
  }

  @Override
  public boolean isAdditive() {
    return false;
  }
}
