package org.rafda.forecasting.internal.calibration;

import java.util.List;
import java.util.Optional;
import org.rafda.api.Geometry;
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
 * The use of an estimator that the user put in the place of the extended filter.
 *
 * @param told the columns, and what is known of their noise
 */
record Estimation(Assimilation estimator, Problem told, RandomSource random) {
  /** Returns a surrogate's state-space model, or says that it has none. */
  static StateSpaceModel modelOf(Surrogate surrogate) {
    Optional<StateSpaceModel> model = surrogate.stateSpace();
    if (model.isEmpty()) {
      throw new InvalidInputException(
          "this model cannot assimilate: it has no one state that it steps, as analogues have not. Fit again with a learner such as variational or autoregression.");
    }
    return model.get();
  }

  /**
   * Runs the estimator from the last row of the first window, which is cycle 0.
   *
   * @param climate what stands in for a value that is missing from that window
   * @param causal whether the first guess may use no later row
   */
  Analyses along(
      StateSpaceModel model, Noise noise, Series rows, Climatology climate, boolean causal) {
    Series cycles = rows.slice(model.surrogate().window() - 1, rows.rows());
    Problem problem =
        (rows.isEven() ? told.withEvenRows() : told.withUnevenRows())
            .withRows(cycles.rows())
            .withNoise(noise.observation());
    StateSpaceModel noisy = noise.on(model).withNoiseOf(problem);
    if (model.climate().isPresent()) {
      double[] guess = model.guess(causal ? rows.slice(0, 1) : rows);
      return estimator.estimate(noisy.withGuess(later -> guess.clone()), cycles, problem, random);
    }
    int width = noise.width();
    if (model.geometry().isEmpty() && problem.geometry().isPresent()) {
      Geometry columns = problem.geometry().get();
      noisy = noisy.withGeometry((a, b) -> columns.distance(a % width, b % width));
    }
    int window = model.surrogate().window();
    double[] guess = rows.state(window - 1, window);
    double[] variances = new double[guess.length];
    for (int i = 0, v = 0; i < guess.length; v = ++i % width) {
      variances[i] = Double.isNaN(guess[i]) ? climate.variance(v) : noise.observation(v, v);
      guess[i] = Double.isNaN(guess[i]) ? climate.mean(v) : guess[i];
    }
    noisy = noisy.withGuess(later -> model.surrogate().start(guess.clone()));
    return estimator.estimate(noisy.withGuessVariance(i -> variances[i]), cycles, problem, random);
  }

  /** Returns the same estimator with random numbers of its own, for one of several trajectories. */
  Estimation of(int trajectory) {
    return new Estimation(estimator, told, random.child("trajectory " + trajectory));
  }

  /** Returns a model that it starts, with the model's own noise if it has any. */
  Surrogate on(Surrogate surrogate, Noise otherwise) {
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
      Climatology climate = Climatology.of(List.of(rows), noise.observation());
      Analyses analyses = estimation.along(space, noise, rows, climate, false);
      if (!analyses.keptCycles().contains(cycles)) {
        throw new InvalidInputException(
            "this assimilation keeps no state at the last row, so it cannot start a forecast");
      }
      return analyses.state(cycles);
    }
  }
}
