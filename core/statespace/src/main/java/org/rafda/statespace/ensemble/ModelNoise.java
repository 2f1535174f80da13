package org.rafda.statespace.ensemble;

import java.util.random.RandomGenerator;

/**
 * Independent Gaussian noise on the last entries of each member, standing for the model's error.
 *
 * @param variances one for each of the state's last entries, or for them all
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ModelNoise(double[] variances, int members) {
  /**
   * Adds to a batch of states the error of a step of some intervals, whose variance is in
   * proportion to them. A variance of zero takes no random numbers.
   */
  public void addTo(double[][] states, double intervals, RandomGenerator random) {
    for (int i = 0; i < variances.length; i++) {
      double[] x = states[states.length - variances.length + i];
      double deviation = Math.sqrt(intervals) * Math.sqrt(variances[i]);
      for (int m = 0; variances[i] > 0 && m < members; m++) {
        x[m] += deviation * random.nextGaussian();
      }
    }
  }
}
