package org.rafda.statespace.start;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.Covariance;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.statespace.Noise;
import org.rafda.statespace.learning.Climatology;

/**
 * The use of any estimator on measured rows.
 *
 * @param told the columns, and what is known of their noise
 * @param firstErrors those of the model one step ahead on held-out rows, which include the noise
 */
public record Estimation(
    Assimilation estimator, Problem told, Covariance firstErrors, RandomSource random) {
  /** Returns a surrogate's state-space model, or says that it has none. */
  public static StateSpaceModel modelOf(Surrogate surrogate) {
    return surrogate
        .stateSpace()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "this model cannot assimilate: it has no one state that it steps, as analogues have not. Fit again with a learner such as variational or autoregression."));
  }

  /**
   * Runs the estimator from the last row of the first window, which is cycle 0.
   *
   * @param climate what stands in for a value that is missing from that window
   * @param causal whether the first guess may use no later row
   */
  public Analyses along(
      StateSpaceModel model, Noise noise, Series rows, Climatology climate, boolean causal) {
    Surrogate surrogate = model.surrogate();
    int width = noise.width();
    int first = surrogate.window() - 1;
    Problem problem =
        (rows.isEven() ? told.withEvenRows() : told.withUnevenRows())
            .withRows(rows.rows() - first)
            .withNoise(noise.observation());
    StateSpaceModel noisy =
        model
            .withNoiseOf(problem)
            .withModelError(i -> i < first * width ? 0 : noise.model(i % width));
    StateSpaceModel placed =
        model
            .geometry()
            .or(
                () ->
                    problem
                        .geometry()
                        .filter(columns -> model.climate().isEmpty())
                        .map(columns -> (a, b) -> columns.distance(a % width, b % width)))
            .map(noisy::withGeometry)
            .orElse(noisy);
    StateSpaceModel started;
    if (model.climate().isPresent()) {
      double[] guess = model.guess(causal ? rows.slice(0, 1) : rows);
      started = placed.withGuess(later -> guess.clone());
    } else {
      double[] seen = rows.state(first, surrogate.window());
      started =
          placed
              .withGuess(
                  later ->
                      surrogate.start(
                          IntStream.range(0, seen.length)
                              .mapToDouble(
                                  i -> Double.isNaN(seen[i]) ? climate.mean(i % width) : seen[i])
                              .toArray()))
              .withGuessVariance(
                  i ->
                      Double.isNaN(seen[i])
                          ? climate.variance(i % width)
                          : noise.observation(i % width, i % width));
    }
    return estimator.estimate(started, rows.slice(first, rows.rows()), problem, random);
  }

  /** Returns the same estimator with random numbers of its own, for one of several trajectories. */
  public Estimation of(int trajectory) {
    return new Estimation(estimator, told, firstErrors, random.child("trajectory " + trajectory));
  }

  /**
   * Returns the state at the last of some rows, with the model's own noise if it has any, and else
   * the given one.
   */
  double[] last(StateSpaceModel model, Noise otherwise, Series rows) {
    Surrogate surrogate = model.surrogate();
    int width = surrogate.dimension() / surrogate.window();
    Covariance own = model.measurement().covariance();
    Noise found =
        own.variance(0) > 0
            ? new Noise(
                own,
                IntStream.range(surrogate.dimension() - width, surrogate.dimension())
                    .mapToDouble(model::modelError)
                    .toArray())
            : otherwise;
    // The noise of coarse rows is much overestimated. The extended filter minds only its ratio to
    // the model error, but one that samples would spread its points far too widely.
    double[] excess = new double[found.columns()];
    Arrays.setAll(
        excess, v -> Math.sqrt(Math.max(1, found.observation(v, v) / firstErrors.variance(v))));
    Noise bounded =
        found
            .withObservation(found.observation().dividedBy(excess))
            .withModelTimes(1 / Math.pow(StatUtils.geometricMean(excess), 2));
    Noise noise = Climatology.given(told).map(bounded::withObservation).orElse(bounded);
    int cycles = rows.rows() - surrogate.window();
    Analyses analyses =
        along(model, noise, rows, Climatology.of(List.of(rows), noise.observation()), false);
    if (!analyses.keptCycles().contains(cycles)) {
      throw new InvalidInputException(
          "this assimilation keeps no state at the last row, so it cannot start a forecast");
    }
    return analyses.state(cycles);
  }
}
