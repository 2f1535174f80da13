package org.rafda.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.rafda.api.Covariance;
import org.rafda.api.filter.Filter;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.Dense;
import org.rafda.numerics.ObservationModel;

/**
 * A filter reaches the Kalman mean and covariance on linear Gaussian problems.
 *
 * <p>One analysis is repeated with fresh random numbers, and the average must lie within five
 * standard errors of the Kalman filter's answer. So a stochastic filter must be unbiased, and a
 * deterministic one exact to rounding. A filter that is Kalman only in the limit of many members
 * overrides {@link #tolerance} and {@link #members}.
 */
public abstract class FilterContract {
  /** Of four correlated states, these are observed. Four weights may follow them. */
  private static final int[] POSITIONS = {0, 3, 1};

  private static final int STATES = 4;
  private static final double[] Y = {2, -1, 0.5};
  private static final double[][] NOISE = {{0.5, 0, 0}, {0, 1.5, 0}, {0, 0, 0.2}};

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

  /**
   * Returns a further error that is allowed, as a share of the prior's standard deviation in a
   * mean, and of the product of two in a covariance. It is 0 by default.
   */
  protected double tolerance() {
    return 0;
  }

  /** Returns the size of the ensemble: 13 by default. */
  protected int members() {
    return 13;
  }

  /** Returns the number of analyses that are averaged: 1000 by default, and at least 2. */
  protected int repeats() {
    return 1000;
  }

  @Test
  void reachesTheKalmanAnalysis() {
    assertKalman(prior(STATES), NOISE, Y);
  }

  @Test
  void reachesItWithCorrelatedNoise() {
    double[][] noise = {{1, 0.4, -0.2}, {0.4, 0.8, 0.1}, {-0.2, 0.1, 0.5}};
    assertKalman(prior(STATES), noise, Y);
  }

  @Test
  void reachesItWithAMissingObservation() {
    assertKalman(prior(STATES), NOISE, new double[] {2, Double.NaN, 0.5});
  }

  @Test
  void reachesItForStatesAndWeightsTogether() {
    assertKalman(prior(STATES + 4), NOISE, Y);
  }

  @Test
  void equalSeedsGiveEqualMembers() {
    Filter filter = filter();
    assertThat(analyse(filter, prior(STATES + 4), NOISE, Y, Batches.random(2)))
        .isDeepEqualTo(analyse(filter, prior(STATES + 4), NOISE, Y, Batches.random(2)));
  }

  @Test
  void goesOnFromACheckpointAsIfNeverStopped() {
    Cycling.assertResumes(members(), filter()::analysis);
  }

  private double[][] prior(int size) {
    RandomGenerator random = Batches.random(1);
    double[][] mixed =
        Dense.product(
            Batches.gaussian(size, size, random), Batches.gaussian(size, members(), random));
    Arrays.stream(mixed).forEach(x -> Arrays.setAll(x, m -> 1 + x[m] / 2));
    return mixed;
  }

  private double[][] analyse(
      Filter filter, double[][] prior, double[][] noise, double[] y, RandomGenerator random) {
    boolean alone = prior.length == STATES;
    double[][] z = Batches.resized(prior, alone ? members() : AugmentedEnsemble.width(members()));
    ObservationModel model = ObservationModel.of(POSITIONS, Covariance.full(noise));
    AugmentedEnsemble ensemble =
        alone
            ? AugmentedEnsemble.ofStates(z, model)
            : Batches.ensemble(z, STATES, members(), model);
    ensemble.observe(y);
    filter.analysis(ensemble, random).run();
    ensemble.settle();
    return Batches.resized(z, members());
  }

  private void assertKalman(double[][] members, double[][] noise, double[] y) {
    Filter filter = filter();
    RandomGenerator random = Batches.random(2);
    List<Normal> found =
        Stream.generate(() -> Normal.of(analyse(filter, members, noise, y, random)))
            .limit(repeats())
            .toList();
    Normal prior = Normal.of(members);
    Normal exact = prior.given(y, POSITIONS, new Array2DRowRealMatrix(noise), excessCovariance());
    for (int i = 0; i < members.length; i++) {
      int row = i;
      assertAverage(
          "mean " + i, found, exact, each -> each.mean().getEntry(row), prior.deviation(i));
      for (int j = 0; j <= i; j++) {
        int column = j;
        ToDoubleFunction<Normal> entry = each -> each.covariance().getEntry(row, column);
        double scale = prior.deviation(i) * prior.deviation(j);
        assertAverage("covariance " + i + ", " + j, found, exact, entry, scale);
      }
    }
  }

  private void assertAverage(
      String what, List<Normal> found, Normal exact, ToDoubleFunction<Normal> entry, double scale) {
    double[] samples = found.stream().mapToDouble(entry).toArray();
    double standardError = Math.sqrt(StatUtils.variance(samples) / samples.length);
    assertThat(StatUtils.mean(samples))
        .as("the analysis %s", what)
        .isCloseTo(
            entry.applyAsDouble(exact), within(5 * standardError + tolerance() * scale + 1e-9));
  }
}
