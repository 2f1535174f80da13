package org.rafda.statespace.start;

import java.util.List;
import java.util.stream.IntStream;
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
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.surrogates.Wrapper;

/**
 * The use of any estimator on measured rows.
 *
 * @param told the columns, and what is known of their noise
 */
public record Estimation(Assimilation estimator, Problem told, RandomSource random) {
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
    StateSpaceModel noisy = noise.on(model).withNoiseOf(problem);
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
    return new Estimation(estimator, told, random.child("trajectory " + trajectory));
  }

  /**
   * Returns a model that this estimator starts, with its own noise if it has any, and else the
   * given.
   */
  public Surrogate on(Surrogate surrogate, Noise otherwise) {
    StateSpaceModel space = modelOf(surrogate);
    Noise noise = Noise.of(space).orElse(otherwise);
    return new Started(
        space, this, Climatology.given(told).map(noise::withObservation).orElse(noise));
  }

  private record Started(StateSpaceModel space, Estimation estimation, Noise noise)
      implements Wrapper {
    @Override
    public Surrogate model() {
      return space.surrogate();
    }

    @Override
    public int history() {
      return Math.max(ForecastStart.MEMORY, window());
    }

    @Override
    public double[] startAfter(Series past) {
      ForecastStart recent = ForecastStart.after(past, history());
      Series rows = recent.suiting(model()).measured();
      int cycles = rows.rows() - window();
      if (cycles <= 0) {
        return recent.state(model());
      }
      Analyses analyses =
          estimation.along(
              space, noise, rows, Climatology.of(List.of(rows), noise.observation()), false);
      if (!analyses.keptCycles().contains(cycles)) {
        throw new InvalidInputException(
            "this assimilation keeps no state at the last row, so it cannot start a forecast");
      }
      return analyses.state(cycles);
    }
  }
}
