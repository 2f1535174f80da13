package org.rafda.forecasting.internal.calibration;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.numerics.RandomStreams;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.surrogates.Logarithm;

/**
 * How far a model's forecasts scatter when it is perturbed at every step. It tells easy starts from
 * hard ones, and {@link Bands} turns it into probabilities.
 */
final class Spread {
  private static final int MEMBERS = 24;

  private Spread() {}

  /**
   * Returns the standard deviation of an ensemble from one state, as {@code [step][variable]}.
   * Every call has the same perturbations and the same draws of the model.
   *
   * @param skipped the row of the start, and any empty ones before the future
   * @param perturbations the standard deviation of what is added to each variable at each step
   */
  static double[][] of(
      Surrogate model,
      double[] start,
      Series skipped,
      Series future,
      double[] perturbations,
      int steps) {
    double[][] states = new double[start.length][MEMBERS];
    IntStream.range(0, start.length).forEach(i -> Arrays.fill(states[i], start[i]));
    RandomSource random = RandomStreams.of(0, 0);
    RandomGenerator noise = random.stream("nudges");
    Forcing forcing = Forcing.of(1);
    Propagator sampler =
        model.sampler(forcing.select(MEMBERS, member -> 0), random.stream("models"));
    Logarithm sensor = Logarithm.of(Paths.leader(model));
    double[][] spread = new double[steps][perturbations.length];
    for (int step = 1 - skipped.rows(); step < steps; step++) {
      forcing.set(0, step < 0 ? skipped : future, step < 0 ? skipped.rows() + step : step + 1);
      sampler.advance(states);
      for (int v = 0; v < perturbations.length; v++) {
        double[] values = states[model.position(v)];
        for (int m = 0; m < MEMBERS; m++) {
          values[m] =
              sensor.disturbed(
                  v,
                  values[m],
                  perturbations[v] * Math.sqrt(forcing.length(0)) * noise.nextGaussian());
        }
        spread[Math.max(0, step)][v] = deviation(values);
      }
    }
    return spread;
  }

  /** Returns the standard deviation of the members, leaving out any that blew up. */
  private static double deviation(double[] values) {
    double[] members = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (Math.abs(value) < 1e100) {
        members[count++] = value;
      }
    }
    return count < 2 ? 1e100 : Math.sqrt(Vectors.variance(members, count));
  }
}
