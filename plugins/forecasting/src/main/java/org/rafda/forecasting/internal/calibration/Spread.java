package org.rafda.forecasting.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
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

  /** The size beyond which a member has blown up. */
  private static final double HUGE = 1e100;

  private Spread() {}

  /**
   * Returns the standard deviation of an ensemble from each of a batch of states, as {@code
   * [origin][step][variable]}. Every origin has the same perturbations, so their sampling error is
   * the same in a forecast as it was in calibration.
   *
   * @param skipped the row of the start, and any empty ones before the futures
   * @param perturbations the standard deviation of what is added to each variable at each step
   */
  static double[][][] of(
      Surrogate model,
      double[][] starts,
      Series skipped,
      List<Series> futures,
      double[] perturbations,
      int steps) {
    // A mean gives each of its models a run of points, so the origins take turns within a member.
    int origins = futures.size();
    double[][] states = new double[starts.length][MEMBERS * origins];
    for (int i = 0; i < starts.length; i++) {
      double[] entry = starts[i];
      Arrays.setAll(states[i], p -> entry[p % origins]);
    }
    RandomSource random = RandomStreams.of(0, 0);
    RandomGenerator noise = random.stream("nudges");
    Forcing forcing = Forcing.of(origins);
    Propagator sampler =
        model.sampler(forcing.select(MEMBERS * origins, p -> p % origins), random.stream("models"));
    Logarithm sensor = Logarithm.of(Paths.leader(model));
    double[][][] spread = new double[origins][steps][perturbations.length];
    double[] draws = new double[MEMBERS];
    double[] members = new double[MEMBERS];
    for (int step = 1 - skipped.rows(); step < steps; step++) {
      for (int k = 0; k < origins; k++) {
        forcing.set(k, step < 0 ? skipped : futures.get(k), step + (step < 0 ? skipped.rows() : 1));
      }
      sampler.advance(states);
      for (int v = 0; v < perturbations.length; v++) {
        double[] values = states[model.position(v)];
        Arrays.setAll(draws, m -> noise.nextGaussian());
        for (int k = 0; k < origins; k++) {
          double size = perturbations[v] * Math.sqrt(forcing.length(k));
          int count = 0;
          for (int m = 0, p = k; m < MEMBERS; m++, p += origins) {
            values[p] = sensor.disturbed(v, values[p], size * draws[m]);
            if (Math.abs(values[p]) < HUGE) {
              members[count++] = values[p];
            }
          }
          spread[k][Math.max(0, step)][v] =
              count < 2 ? HUGE : Math.sqrt(Vectors.variance(members, count));
        }
      }
    }
    return spread;
  }
}
