package org.rafda.api.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.rafda.api.Series;

/**
 * One cut through some trajectories: rows to learn from, and the later ones to forecast. Studies of
 * measured data and learners that tune themselves both hold rows out this way. It is immutable.
 */
public final class Fold {
  /** The most rows that an origin is asked to have behind it in its own trajectory. */
  private static final int WARM_UP = 128;

  /** Staggers the origins by the golden ratio, so that they do not keep step with a season. */
  private static final double STAGGER = 0.6180339887498949;

  private final List<Series> training = new ArrayList<>();
  private final List<Origin> origins = new ArrayList<>();

  /**
   * Where a forecast starts.
   *
   * @param seen the number of the trajectory's rows that lie before the forecast
   */
  public record Origin(Series trajectory, int seen) {
    /** Returns the rows seen. */
    public Series past() {
      return trajectory.slice(0, seen);
    }

    /**
     * Returns the last row seen and those of up to {@code steps} intervals after it, {@linkplain
     * Series#resampled at even times}.
     */
    public Series truth(int steps) {
      int end = seen;
      while (end < trajectory.rows()
          && trajectory.time(end - 1) - trajectory.time(seen - 1)
              <= steps * trajectory.interval()) {
        end++;
      }
      Series even = trajectory.slice(seen - 1, end).resampled(0);
      return even.slice(0, (int) Math.min(even.rows(), steps + 1L));
    }
  }

  private Fold() {}

  /**
   * Cuts each trajectory. Numbers beyond either end of one stand for that end.
   *
   * @param cut gives the number of rows to learn from, for the index of a trajectory
   * @param end gives the number of rows up to the last that is held out
   */
  public static Fold of(List<Series> trajectories, IntUnaryOperator cut, IntUnaryOperator end) {
    Fold fold = new Fold();
    for (int k = 0; k < trajectories.size(); k++) {
      Series series = trajectories.get(k);
      int learned = Math.min(series.rows(), cut.applyAsInt(k));
      if (learned > 0) {
        fold.training.add(series.slice(0, learned));
      }
      int warmUp = Math.max(1, Math.min(WARM_UP, series.rows() / 3));
      int last = Math.min(series.rows(), end.applyAsInt(k));
      for (int seen = Math.max(warmUp, learned); seen < last; seen++) {
        if (!Arrays.stream(series.row(seen - 1)).allMatch(Double::isNaN)) {
          fold.origins.add(new Origin(series, seen));
        }
      }
    }
    return fold;
  }

  /** Returns the rows before the cut. */
  public List<Series> training() {
    return List.copyOf(training);
  }

  /**
   * Returns at most so many origins, in order of time and evenly spread. Each follows a row that
   * has a value.
   */
  public List<Origin> origins(int most) {
    return most >= origins.size()
        ? List.copyOf(origins)
        : IntStream.range(0, most)
            .mapToObj(i -> origins.get((int) ((i + i * STAGGER % 1) * origins.size() / most)))
            .toList();
  }
}
