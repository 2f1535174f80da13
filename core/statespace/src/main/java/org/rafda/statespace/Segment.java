package org.rafda.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rafda.api.Series;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Dense;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.Rows;

/**
 * Observations with no long gap, and an estimate of the true rows behind them.
 *
 * @param observed y, with NaN for a missing value
 * @param rows u, as {@code [row][variable]}, with no value missing; never changed
 * @param variances how much each entry of a row varies, which is all that is known of one that the
 *     first rows do not show
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Segment(Series observed, double[][] rows, double[] variances) {
  /** Across more missing values than this, a straight line is no guess to linearise about. */
  public static final int LONGEST_GAP = 25;

  /** Cuts trajectories at their long gaps, and bridges the short ones by straight lines. */
  public static List<Segment> cut(List<Series> trajectories, int window) {
    List<Segment> segments = new ArrayList<>();
    double[] variances = Arrays.stream(Columns.of(trajectories).scales()).map(s -> s * s).toArray();
    for (Series series : trajectories) {
      boolean[] lost = new boolean[series.rows()];
      double[][] columns = new double[series.variables()][];
      for (int v = 0; v < columns.length; v++) {
        markLongGaps(series.column(v), lost);
        columns[v] = Rows.straightLines(series.column(v));
      }
      double[][] rows = Dense.transpose(columns);
      for (int from = 0, to = 0; to <= rows.length; to++) {
        if (to == rows.length
            || lost[to]
            || series.step(to) > (LONGEST_GAP + 1) * series.interval()) {
          if (to - from > window) {
            segments.add(
                new Segment(series.slice(from, to), Arrays.copyOfRange(rows, from, to), variances));
          }
          from = to < rows.length && lost[to] ? to + 1 : to;
        }
      }
    }
    return segments;
  }

  private static void markLongGaps(double[] column, boolean[] lost) {
    int before = -1;
    for (int after = 0; after <= column.length; after++) {
      if (after < column.length && Double.isNaN(column[after])) {
        continue;
      }
      int gap = after - before - 1;
      if (gap > LONGEST_GAP || gap == column.length) {
        Arrays.fill(lost, before + 1, after, true);
      }
      before = after;
    }
  }

  /** Returns the same observations with another estimate of the rows. */
  public Segment withRows(double[][] estimate) {
    return new Segment(observed, estimate, variances);
  }

  /**
   * Returns the rows that the filter finds from the first one, when a model with no window is
   * linearised about the filter's own mean. It adds the innovations to the sums.
   */
  public Segment filtered(Dynamics model, Noise noise, InnovationSums sums) {
    ExtendedKalmanFilter filter = new ExtendedKalmanFilter(model, noise);
    filter.start(observed, rows[0], i -> variances[i]);
    FilterStep found = filter.newStep();
    double[][] means = new double[rows.length][];
    means[0] = filter.state();
    for (int n = 1; n < means.length; n++) {
      filter.advance(observed, n, found);
      sums.add(found);
      means[n] = filter.state();
    }
    return withRows(means);
  }

  /** Returns this with further entries, which are the same in every row, and their variances. */
  public Segment withConstants(double[] values, double[] spread) {
    double[][] wider = Dense.ofRows(rows.length, n -> Matrices.joined(rows[n], values));
    return new Segment(observed, wider, Matrices.joined(variances, spread));
  }

  /** Returns the estimated rows as a series, with the times and inputs of the observations. */
  public Series estimates() {
    return observed.select(new int[variances.length]).withValues(Dense.transpose(rows));
  }

  /** Returns the observed columns, and then the estimates of any further entries. */
  public Series completed() {
    int seen = observed.variables();
    return Rows.rewrite(estimates(), (v, estimate) -> v < seen ? observed.column(v) : estimate);
  }

  /** Returns the estimate of the rows at even times, for a first guess. */
  public Segment resampled() {
    if (observed.isEven()) {
      return this;
    }
    Series even = Rows.rewrite(estimates().resampled(0), (v, values) -> Rows.straightLines(values));
    return new Segment(even, Dense.ofRows(even.rows(), even::row), variances);
  }

  /** Returns the number of steps that a model with the given window takes along it. */
  public int steps(int window) {
    return rows.length - window;
  }

  /** Writes the state from which a step starts to one point of a batch. */
  public void gather(int step, double[][] states, int point) {
    int variables = rows[0].length;
    for (int lag = 0, entry = 0; entry < states.length; lag++) {
      for (int v = 0; v < variables; v++) {
        states[entry++][point] = rows[step + lag][v];
      }
    }
  }
}
