package org.rafda.api.system;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.rafda.api.Checked;
import org.rafda.api.RandomSource;
import org.rafda.api.statespace.Likelihood;

/**
 * A distribution of observation errors, from which a twin experiment draws, and of which a method
 * may be told. YAML keys: {@code observations.noise} and {@code observations.errors}.
 *
 * <p>It supplies deviates z of mean 0 and nominal variance 1. The error on a row is L z, where L Lᵀ
 * is the covariance that the study states and that learners are told.
 */
@FunctionalInterface
public interface ObservationNoise extends Checked {
  /**
   * Starts the noise of one series. The result is called for each row in turn, on one thread, and
   * overwrites the array with a deviate for each of the system's variables. It may keep a memory
   * from row to row.
   */
  Consumer<double[]> deviates(RandomSource random);

  /**
   * Returns the value that is measured, given the true one and the error L z. Noise that is not
   * additive overrides it.
   */
  default double measure(double truth, double error, RandomGenerator random) {
    return truth + error;
  }

  /** Returns its likelihood, without which no method can be told of it. */
  default Optional<Likelihood> likelihood() {
    return Optional.empty();
  }

  /** Returns its size as the user wrote it, if they did: a number, or the name of a column. */
  default Optional<String> size() {
    return Optional.empty();
  }

  /**
   * Starts independent standard normal deviates, the noise of a study that names none. Noise that
   * is made from these is paired with it, draw for draw.
   */
  static Consumer<double[]> gaussian(RandomSource random) {
    RandomGenerator stream = random.stream("noise");
    return z -> Arrays.setAll(z, v -> stream.nextGaussian());
  }
}
