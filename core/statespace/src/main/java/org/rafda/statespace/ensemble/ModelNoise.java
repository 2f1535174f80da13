package org.rafda.statespace.ensemble;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Independent Gaussian noise on the last entries of each member, standing for the model's error.
 */
public final class ModelNoise {
  private final double[] deviations;
  private final int members;

  /** Describes noise with a variance for each of the state's last entries, or for them all. */
  public ModelNoise(double[] variances, int members) {
    this.deviations = Arrays.stream(variances).map(Math::sqrt).toArray();
    this.members = members;
  }

  /**
   * Adds to a batch of states the error of a step of some intervals, whose variance is in
   * proportion to them. A variance of zero takes no random numbers.
   */
  public void addTo(double[][] states, double intervals, RandomGenerator random) {
    double scale = Math.sqrt(intervals);
    for (int i = 0; i < deviations.length; i++) {
      double[] x = states[states.length - deviations.length + i];
      for (int m = 0; deviations[i] > 0 && m < members; m++) {
        x[m] += scale * deviations[i] * random.nextGaussian();
      }
    }
  }
}
