package org.rafda.estimators.internal.noise;

import jakarta.inject.Inject;
import java.util.random.RandomGenerator;
import org.rafda.statespace.NoiseSize;

/**
 * y = h exp(e), with e normal, so that h is the median. Its size is that of e, in natural
 * logarithms. To first order in that, it is proportional noise.
 */
public final class LogNormal extends Proportional {
  @Inject
  LogNormal(NoiseSize settings) {
    super(settings);
  }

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
}
