package org.rafda.estimators.internal.noise;

import java.util.random.RandomGenerator;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.NoiseSize;

/**
 * y = h exp(e), with e normal, so that h is the median. Its size is that of e, in natural
 * logarithms. To first order in that, it is proportional noise.
 */
public record LogNormal(@Setting.Inline NoiseSize sizing) implements SizedNoise {
  @Override
  public double measure(double truth, double error, RandomGenerator random) {
    return truth * StrictMath.exp(error);
  }

  @Override
  public double logDensity(double observed, double predicted, double size) {
    return observed / predicted > 0 && predicted != 0
        ? GAUSSIAN.logDensity(Math.log(observed / predicted), 0, size)
            - Math.log(Math.abs(observed))
        : Double.NEGATIVE_INFINITY;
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
