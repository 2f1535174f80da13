package org.rafda.forecasting.internal.calibration;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Orbits;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.forecasting.internal.seasons.SeasonalModel;
import org.rafda.numerics.Dense;
import org.rafda.statespace.start.FilteredStart;
import org.rafda.statespace.surrogates.Average;
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.surrogates.Logarithm;
import org.rafda.statespace.validation.Tuned;

/**
 * Orbits of one model, each from its own start and with its own noise.
 *
 * <p>A model's errors one step ahead are part measurement noise, and part randomness in the
 * process. The filter that starts it says in what ratio: with a model error of ρ times the noise,
 * the process has ρ / (1 + ρ) of the variance. That share is added at every step. The rest is added
 * to the rows before the origin, so that the starts differ as much as those rows allow. A model
 * that has no filter takes measurements for the state, and all its error is the process's.
 */
record Paths(Surrogate model, Residuals residuals, RandomGenerator random) {
  /** Returns the model itself, or the first member of a mean. */
  static Surrogate leader(Surrogate model) {
    if (model instanceof Tuned tuned) {
      return leader(tuned.model());
    }
    return model instanceof Average mean ? leader(mean.members().get(0)) : model;
  }

  /** Returns the share of a model's error one step ahead that is randomness in the process. */
  static double randomShare(Surrogate shown) {
    if (shown instanceof SeasonalModel seasonal) {
      return randomShare(seasonal.model());
    }
    Surrogate model = Logarithm.of(shown).within(shown);
    if (model instanceof FilteredStart filtered) {
      return filtered.filter().modelNoise() / (1 + filtered.filter().modelNoise());
    }
    return withHiddenState(model).isPresent() ? 0 : 1;
  }

  /** A model with hidden variables has found its own error in each entry of its state. */
  private static Optional<StateSpaceModel> withHiddenState(Surrogate model) {
    return model.stateSpace().filter(space -> space.climate().isPresent());
  }

  /**
   * Returns so many paths, as {@code [path][step][variable]}.
   *
   * @param future the last row of the past, and then one for each step
   */
  double[][][] after(Series past, Series future, int count) {
    ForecastInitialisation origin = ForecastInitialisation.of(model, past);
    Series rows = origin.start().measured();
    double[][] values = Dense.ofRows(rows.rows(), rows::row);
    Supplier<ForecastStart> perturbed =
        () -> ForecastStart.after(rows.withValues(measured(values)), model.history());
    double[][] starts = new double[count][];
    boolean alike = randomShare(model) == 1;
    Arrays.setAll(starts, k -> k > 0 && alike ? starts[0] : perturbed.get().state(model));
    double[][] states = Dense.transpose(starts);
    run(states, origin.skipped(), origin.skipped().rows() - 1);
    return run(states, future, future.rows() - 1);
  }

  /** Steps a batch of states in place, all along one series. */
  double[][][] run(double[][] states, Series future, int steps) {
    return Orbits.of(
        model, this::noisy, states, Collections.nCopies(states[0].length, future), steps);
  }

  private Propagator noisy(Forcing forcing) {
    double share = randomShare(model);
    Logarithm sensor = Logarithm.of(model);
    Propagator propagator = model.propagator(forcing);
    Optional<StateSpaceModel> hidden = withHiddenState(model);
    return states -> {
      propagator.advance(states);
      for (int p = 0; p < forcing.points(); p++) {
        double length = forcing.length(p);
        for (int i = 0; hidden.isPresent() && i < states.length; i++) {
          states[i][p] += Math.sqrt(hidden.get().modelError(i) * length) * random.nextGaussian();
        }
        double[] error = residuals.draw(random);
        for (int v = 0; v < error.length; v++) {
          double[] values = states[model.position(v)];
          values[p] = sensor.disturbed(v, values[p], Math.sqrt(share * length) * error[v]);
        }
      }
    };
  }

  /** Returns the columns of a path as they would be measured. */
  double[][] measured(double[][] path) {
    double size = Math.sqrt(1 - randomShare(model));
    Logarithm sensor = Logarithm.of(model);
    double[][] noisy = Dense.copy(path);
    for (double[] row : noisy) {
      double[] error = residuals.draw(random);
      Arrays.setAll(row, v -> sensor.disturbed(v, row[v], size * error[v]));
    }
    return Dense.transpose(noisy);
  }
}
