package org.rafda.statespace.surrogates;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.numerics.Dense;
import org.rafda.statespace.TrajectoryForcing;
import org.rafda.statespace.series.Rows;

/** The rows just before a forecast, as they were measured and with any gaps estimated. */
public final class ForecastStart {
  /** The fewest rows kept, if there are that many, from which to estimate missing values. */
  public static final int MEMORY = 512;

  private final Series measured;
  private final Series completed;

  /** The same at even times, which every map that is tried from here shares. */
  private volatile @Nullable ForecastStart even;

  private ForecastStart(Series measured, Series completed) {
    this.measured = measured;
    this.completed = completed;
  }

  private static ForecastStart of(Series measured) {
    return new ForecastStart(
        measured,
        Gaps.in(measured) ? Rows.rewrite(measured, (v, values) -> Gaps.fill(values)) : measured);
  }

  /** Looks back from the end of {@code past}, far enough for a model with the given window. */
  public static ForecastStart after(Series past, int window) {
    int from = Math.max(0, past.rows() - Math.max(MEMORY, window));
    return of(past.slice(from, past.rows()));
  }

  /** Returns the name of a column with no value in the rows kept, which rules out a forecast. */
  public Optional<String> emptyColumn() {
    return IntStream.range(0, completed.variables())
        .filter(v -> Double.isNaN(completed.value(0, v)))
        .mapToObj(completed.columns()::get)
        .findFirst();
  }

  /** Returns the rows kept, as they were measured. */
  public Series measured() {
    return measured;
  }

  /** Returns the number of rows kept. */
  public int rows() {
    return measured.rows();
  }

  /** Returns the same rows, with the estimates of missing values taken as measured. */
  public ForecastStart completed() {
    return new ForecastStart(completed, completed);
  }

  /** Returns rows that a model can step along: these, or for a map the same at even times. */
  public ForecastStart suiting(Surrogate model) {
    if (measured.isEven() || model.isContinuous()) {
      return this;
    }
    ForecastStart resampled = even;
    if (resampled == null) {
      resampled = of(completed.resampled(rows() - 1));
      even = resampled;
    }
    return resampled;
  }

  /** Returns a model's state here. */
  public double[] state(Surrogate model) {
    if (model instanceof SelfStarting own) {
      return own.start(this);
    }
    ForecastStart recent = model.window() == 1 ? this : suiting(model);
    return model.start(recent.window(recent.rows(), model.window()));
  }

  /**
   * Returns the whole rows before {@code end}, end to end. A window longer than the past repeats
   * the first row.
   */
  public double[] window(int end, int length) {
    int variables = completed.variables();
    return IntStream.range(0, length * variables)
        .mapToDouble(i -> completed.value(Math.max(0, end - length + i / variables), i % variables))
        .toArray();
  }

  /** Returns a model's states at several origins, as a batch. */
  public static double[][] states(Surrogate model, List<ForecastStart> origins) {
    return Dense.transpose(
        origins.stream().map(origin -> origin.state(model)).toArray(double[][]::new));
  }

  /**
   * Steps a batch of states along a trajectory, and returns the forecasts as {@code
   * [step][variable][point]}.
   */
  public static double[][][] forecast(
      Surrogate model, double[][] states, TrajectoryForcing trajectory, int steps) {
    Forcing forcing = Forcing.of(states[0].length);
    Propagator propagator = model.propagator(forcing);
    double[][][] forecasts = new double[steps][model.variables()][];
    for (int step = 0; step < steps; step++) {
      trajectory.set(forcing, step);
      propagator.advance(states);
      Arrays.setAll(forecasts[step], v -> states[model.position(v)].clone());
    }
    return forecasts;
  }
}
