package org.rafda.forecasting.internal.calibration;

import java.util.List;
import java.util.Optional;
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
      Analyses analyses = new FilterPass(space, rows, noise, climate).analyse(estimation, false);
      if (!analyses.keptCycles().contains(cycles)) {
        throw new InvalidInputException(
            "this assimilation keeps no state at the last row, so it cannot start a forecast");
      }
      return analyses.state(cycles);
    }
  }
}
