package org.rafda.statespace.surrogates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  /** A model that may start by a filter, of which one pass can serve many origins. */
  public interface Filtered extends Surrogate {
    /**
     * Returns its state at each of some origins of one trajectory, which are in order of time. The
     * filter begins its {@link #history} before the first, and no state depends on a later row.
     */
    List<double[]> statesAt(List<ForecastStart> origins);
  }

  private final Series trajectory;
  private final int seen;
  private final Series measured;

  /** The same with gaps estimated, once a model has needed that. */
  private volatile @Nullable ForecastStart completed;

  /** The same at even times, which every map that is tried from here shares. */
  private volatile @Nullable ForecastStart even;

  /** Looks back from the end of a trajectory's first rows, far enough to use so many of them. */
  public ForecastStart(Series trajectory, int seen, int history) {
    this.trajectory = trajectory;
    this.seen = seen;
    measured = trajectory.slice(Math.max(0, seen - Math.max(MEMORY, history)), seen);
  }

  /** Looks back from the end of {@code past}, far enough to use so many rows. */
  public static ForecastStart after(Series past, int history) {
    return new ForecastStart(past, past.rows(), history);
  }

  /** Returns the trajectory that it lies in, which may go on after it. */
  public Series trajectory() {
    return trajectory;
  }

  /** Returns the number of that trajectory's rows before it. */
  public int seen() {
    return seen;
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
              ? after(Rows.rewrite(measured, (v, values) -> Gaps.fill(values)), rows())
              : this;
      completed = filled;
    }
    return filled;
  }

  /** Returns rows that a model can step along: these, or for a map the same at even times. */
  public ForecastStart suiting(Surrogate model) {
    if (suits(model)) {
      return this;
    }
    ForecastStart resampled = even;
    if (resampled == null) {
      resampled = after(completed().measured.resampled(rows() - 1), Integer.MAX_VALUE);
      even = resampled;
    }
    return resampled;
  }

  /** Returns a model's state here. */
  public double[] state(Surrogate model) {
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
    return IntStream.range(rows.rows() - length, rows.rows())
        .mapToObj(n -> rows.row(Math.max(0, n)))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Returns a model's states at several origins, as a batch. */
  public static double[][] states(Surrogate model, List<ForecastStart> origins) {
    List<double[]> states = new ArrayList<>();
    for (int end = 1; end <= origins.size(); end++) {
      if (!(model instanceof Filtered filtered && origins.get(end - 1).suits(model))) {
        states.add(origins.get(end - 1).state(model));
      } else if (end == origins.size() || !origins.get(end).follows(origins.get(end - 1), model)) {
        states.addAll(filtered.statesAt(origins.subList(states.size(), end)));
      }
    }
    return Dense.transpose(states.toArray(double[][]::new));
  }

  private boolean suits(Surrogate model) {
    return measured.isEven() || model.isContinuous();
  }

  /** Tells whether a filter had better go on from an earlier origin than begin afresh. */
  @SuppressWarnings("ReferenceEquality") // Origins are cut from the very same trajectory.
  private boolean follows(ForecastStart earlier, Surrogate model) {
    return trajectory == earlier.trajectory
        && seen > earlier.seen
        && seen < earlier.seen + model.history();
  }
}
