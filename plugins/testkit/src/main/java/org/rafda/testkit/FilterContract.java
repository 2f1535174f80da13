package org.rafda.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.rafda.api.Covariance;
import org.rafda.api.filter.Filter;

/**
 * A filter reaches the Kalman mean and covariance on linear Gaussian problems.
 *
 * <p>One analysis is repeated with fresh random numbers, and the average must lie within five
 * standard errors of the Kalman filter's answer. So a stochastic filter must be unbiased, and a
 * deterministic one exact to rounding.
 */
public abstract class FilterContract {
  private static final int REPEATS = 1000;
  private static final Covariance NOISE = Covariance.diagonal(0.5, 1.5, 0.2);

  /** For a test class to extend. */
  protected FilterContract() {}

  /** Returns the filter under test. */
  protected abstract Filter filter();

  /**
   * Returns the multiple of K H P Hᵀ Kᵀ by which the filter exceeds the Kalman covariance by
   * design: 0 by default, and ¼ for the DEnKF.
   */
  protected double excessCovariance() {
    return 0;
  }

  @Test
  void reachesTheKalmanAnalysis() {
    assertKalman(new LinearGaussian(false, NOISE, 2, -1, 0.5));
  }

  @Test
  void reachesItWithCorrelatedNoise() {
    Covariance noise =
        Covariance.full(new double[][] {{1, 0.4, -0.2}, {0.4, 0.8, 0.1}, {-0.2, 0.1, 0.5}});
    assertKalman(new LinearGaussian(false, noise, 2, -1, 0.5));
  }

  @Test
  void reachesItWithAMissingObservation() {
    assertKalman(new LinearGaussian(false, NOISE, 2, Double.NaN, 0.5));
  }

  @Test
  void reachesItForStatesAndWeightsTogether() {
    assertKalman(new LinearGaussian(true, NOISE, 2, -1, 0.5));
  }

  @Test
  void equalSeedsGiveEqualMembers() {
    LinearGaussian problem = new LinearGaussian(true, NOISE, 2, -1, 0.5);
    Filter filter = filter();
    assertThat(problem.analyse(filter, Batches.random(2)))
        .isDeepEqualTo(problem.analyse(filter, Batches.random(2)));
  }

  private void assertKalman(LinearGaussian problem) {
    Filter filter = filter();
    RandomGenerator random = Batches.random(2);
    List<double[][]> analyses =
        Stream.generate(() -> problem.analyse(filter, random)).limit(REPEATS).toList();
    assertAverage(
        "mean", analyses.stream().map(LinearGaussian::mean).toList(), problem.kalmanMean());
    assertAverage(
        "covariance",
        analyses.stream().map(members -> flat(LinearGaussian.covariance(members))).toList(),
        flat(problem.kalmanCovariance(excessCovariance())));
  }

  private static void assertAverage(String what, List<double[]> samples, double[] expected) {
    for (int i = 0; i < expected.length; i++) {
      SummaryStatistics entry = new SummaryStatistics();
      for (double[] sample : samples) {
        entry.addValue(sample[i]);
      }
      double standardError = entry.getStandardDeviation() / Math.sqrt(samples.size());
      assertThat(entry.getMean())
          .as("entry %d of the analysis %s", i, what)
          .isCloseTo(expected[i], within(5 * standardError + 1e-9));
    }
  }

  private static double[] flat(double[][] matrix) {
    return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
  }
}
