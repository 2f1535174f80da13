package org.rafda.statespace.surrogates;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.numerics.Dense;
import org.rafda.statespace.series.Rows;

/** The rows just before a forecast, as they were measured and with any gaps estimated. */
public final class ForecastStart {
  /** The fewest rows kept, if there are that many, from which to estimate missing values. */
  public static final int MEMORY = 512;

  private final Series measured;

  /** The same with gaps estimated, once a model has needed that. */
  private volatile @Nullable ForecastStart completed;

  /** The same at even times, which every map that is tried from here shares. */
  private volatile @Nullable ForecastStart even;

  /** The last model that ran a filter to start here, and the state that it found. */
  private volatile Map.@Nullable Entry<Surrogate, double[]> last;

  private ForecastStart(Series measured) {
    this.measured = measured;
  }

  /** Looks back from the end of {@code past}, far enough for a model with the given window. */
  public static ForecastStart after(Series past, int window) {
    int from = Math.max(0, past.rows() - Math.max(MEMORY, window));
    return new ForecastStart(past.slice(from, past.rows()));
  }

  /** Returns the name of a column with no value in the rows kept, which rules out a forecast. */
  public Optional<String> emptyColumn() {
    return IntStream.range(0, measured.variables())
        .filter(v -> IntStream.range(0, rows()).allMatch(n -> Double.isNaN(measured.value(n, v))))
        .mapToObj(measured.columns()::get)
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
    ForecastStart filled = completed;
    if (filled == null) {
      filled =
          Gaps.in(measured)
              ? new ForecastStart(Rows.rewrite(measured, (v, values) -> Gaps.fill(values)))
              : this;
      completed = filled;
    }
    return filled;
  }

  /** Returns rows that a model can step along: these, or for a map the same at even times. */
  public ForecastStart suiting(Surrogate model) {
    if (measured.isEven() || model.isContinuous()) {
      return this;
    }
    ForecastStart resampled = even;
    if (resampled == null) {
      resampled = new ForecastStart(completed().measured.resampled(rows() - 1));
      even = resampled;
    }
    return resampled;
  }

  /** Returns a model's state here. */
  public double[] state(Surrogate model) {
    if (model.history() <= model.window()) {
      return findState(model);
    }
    Map.Entry<Surrogate, double[]> known = last;
    if (known == null || !known.getKey().equals(model)) {
      known = Map.entry(model, findState(model));
      last = known;
    }
    return known.getValue().clone();
  }

  private double[] findState(Surrogate model) {
    if (model.takesGaps()) {
      return model.startAfter(measured);
    }
    ForecastStart recent = model.history() == 1 ? this : suiting(model);
    int end = recent.rows();
    return end < model.window()
        ? model.start(recent.window(end, model.window()))
        : model.startAfter(recent.whole(end - model.history(), end));
  }

  private Series whole(int from, int to) {
    Series rows = measured.slice(Math.max(0, from), to);
    return Gaps.in(rows) ? completed().measured.slice(Math.max(0, from), to) : rows;
  }

  /**
   * Returns the whole rows before {@code end}, end to end. A window longer than the past repeats
   * the first row.
   */
  public double[] window(int end, int length) {
    Series rows = whole(end - length, Math.max(1, end));
    int variables = rows.variables();
    return IntStream.range(0, length * variables)
        .mapToDouble(
            i -> rows.value(Math.max(0, rows.rows() - length + i / variables), i % variables))
        .toArray();
  }

  /** Returns a model's states at several origins, as a batch. */
  public static double[][] states(Surrogate model, List<ForecastStart> origins) {
    return Dense.transpose(
        origins.stream().map(origin -> origin.state(model)).toArray(double[][]::new));
  }
}
