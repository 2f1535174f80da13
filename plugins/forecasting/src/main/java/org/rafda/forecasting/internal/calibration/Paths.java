package org.rafda.forecasting.internal.calibration;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Orbits;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.forecasting.internal.seasons.SeasonalModel;
import org.rafda.numerics.Dense;
import org.rafda.numerics.RandomStreams;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.start.FilteredStart;
import org.rafda.statespace.surrogates.Average;
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.surrogates.Logarithm;
import org.rafda.statespace.validation.Errors;
import org.rafda.statespace.validation.Tuned;
import org.rafda.statespace.validation.Validation;

/**
 * Orbits of one model, each from its own start and with its own noise.
 *
 * <p>A model's errors one step ahead are part measurement noise, and part randomness in the
 * process. The filter that starts it says in what ratio: with a model error of ρ times the noise,
 * the process has ρ / (1 + ρ) of the variance. That share is added at every step. The rest is added
 * to the rows before the origin, so that the starts differ as much as those rows allow. A model
 * that has no filter takes measurements for the state, and all its error is the process's.
 */
final class Paths {
  /** The held-out errors that are mixed in each draw. It then has their covariance. */
  private static final int MIXED = 8;

  private static final int MOST_VALUES = 20_000;

  /** Errors one step ahead, as {@code [draw][variable]}. */
  private final double[][] residuals;

  private Paths(double[][] residuals) {
    this.residuals = residuals;
  }

  /** Keeps a model's held-out errors one step ahead. */
  static Paths of(Validation validation, Errors errors) {
    int count = Math.min(errors.origins(), Math.max(MIXED, MOST_VALUES / validation.variables()));
    double[][] residuals = new double[count][validation.variables()];
    for (int k = 0; k < count; k++) {
      int origin = errors.origins() - count + k;
      for (int v = 0; v < validation.variables(); v++) {
        double error = errors.error(origin, 0, v);
        residuals[k][v] = Double.isNaN(error) ? 0 : error * validation.scale(v);
      }
    }
    return new Paths(residuals);
  }

  /**
   * Reads what {@link #write} wrote or, from release 1.0.0, makes do with the errors' variances.
   */
  static Paths read(ArrayReader in, double[] variances) {
    if (in.has("residuals")) {
      double[][] residuals = in.matrix("residuals");
      if (residuals.length == 0 || residuals[0].length != variances.length) {
        throw in.corrupt("residuals does not have a column for each variable");
      }
      return new Paths(residuals);
    }
    return ofNoise(variances);
  }

  /** Makes do with the variances of independent errors. */
  static Paths ofNoise(double[] variances) {
    RandomGenerator random = RandomStreams.of(0, 0).stream("residuals");
    double[][] residuals = new double[MIXED * MIXED][variances.length];
    for (double[] row : residuals) {
      Arrays.setAll(row, v -> Math.sqrt(variances[v]) * (random.nextBoolean() ? 1 : -1));
    }
    return new Paths(residuals);
  }

  void write(ArrayWriter out) {
    out.matrix("residuals", residuals);
  }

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
   * Returns paths of a model's {@link #leader}, as {@code [member][step][variable]}.
   *
   * @param future the last row of the past, and then one for each step
   */
  double[][][] from(
      Surrogate surrogate,
      UnaryOperator<Surrogate> started,
      Series past,
      Series future,
      int members,
      RandomGenerator random) {
    Surrogate leader = leader(surrogate);
    ForecastInitialisation initialisation = ForecastInitialisation.of(leader, started, past);
    Surrogate model = initialisation.model();
    double share = randomShare(model);
    Series rows = initialisation.start().measured();
    double[][] states = new double[members][];
    for (int m = 0; m < members; m++) {
      states[m] =
          m > 0 && share == 1
              ? states[0]
              : ForecastStart.after(perturbed(model, rows, random), model.history()).state(model);
    }
    double[][] batch = Dense.transpose(states);
    run(model, batch, initialisation.skipped(), initialisation.skipped().rows() - 1, random);
    return run(model, batch, future, future.rows() - 1, random);
  }

  private Series perturbed(Surrogate model, Series rows, RandomGenerator random) {
    double[][] values =
        IntStream.range(0, rows.rows()).mapToObj(rows::row).toArray(double[][]::new);
    return rows.withValues(Dense.transpose(measured(model, values, random)));
  }

  /** Steps a batch of states in place, all along one series. */
  double[][][] run(
      Surrogate model, double[][] states, Series future, int steps, RandomGenerator random) {
    return Orbits.of(
        model,
        forcing -> noisy(model, forcing, random),
        states,
        Collections.nCopies(states[0].length, future),
        steps);
  }

  private Propagator noisy(Surrogate model, Forcing forcing, RandomGenerator random) {
    double share = randomShare(model);
    Logarithm sensor = Logarithm.of(model);
    Propagator propagator = model.propagator(forcing);
    double[] errors =
        withHiddenState(model)
            .map(
                space ->
                    IntStream.range(0, model.dimension()).mapToDouble(space::modelError).toArray())
            .orElse(new double[0]);
    return states -> {
      propagator.advance(states);
      for (int m = 0; m < forcing.points(); m++) {
        for (int i = 0; i < errors.length; i++) {
          states[i][m] += Math.sqrt(errors[i] * forcing.length(m)) * random.nextGaussian();
        }
        double[] error = draw(random);
        for (int v = 0; v < error.length; v++) {
          double[] values = states[model.position(v)];
          values[m] =
              sensor.disturbed(v, values[m], Math.sqrt(share * forcing.length(m)) * error[v]);
        }
      }
    };
  }

  /** Returns the rows of a path as they would be measured. */
  double[][] measured(Surrogate model, double[][] path, RandomGenerator random) {
    double size = Math.sqrt(1 - randomShare(model));
    Logarithm sensor = Logarithm.of(model);
    double[][] noisy = Dense.copy(path);
    for (double[] row : noisy) {
      double[] error = draw(random);
      Arrays.setAll(row, v -> sensor.disturbed(v, row[v], size * error[v]));
    }
    return noisy;
  }

  private double[] draw(RandomGenerator random) {
    double[] error = new double[residuals[0].length];
    for (int k = 0; k < MIXED; k++) {
      Vectors.addScaled(
          random.nextGaussian() / Math.sqrt(MIXED),
          residuals[random.nextInt(residuals.length)],
          error);
    }
    return error;
  }
}
