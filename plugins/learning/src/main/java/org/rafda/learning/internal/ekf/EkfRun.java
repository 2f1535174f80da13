package org.rafda.learning.internal.ekf;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.rafda.api.DivergenceException;
import org.rafda.api.Series;
import org.rafda.api.model.Training;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Dense;
import org.rafda.statespace.ExtendedKalmanFilter;
import org.rafda.statespace.FilterStep;
import org.rafda.statespace.Noise;
import org.rafda.statespace.learning.DivergenceMonitor;
import org.rafda.statespace.series.Rows;

/**
 * The extended Kalman filter on the parameters and the state of a model.
 *
 * @param errors the model error in each entry of a row
 * @param mustTrack whether to fail if it stops following the observations
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record EkfRun(Dynamics model, double[] errors, EkfState state, boolean mustTrack) {
  /** The steps between reports of progress, and between chances to checkpoint. */
  private static final int SEGMENT = 100;

  /**
   * Makes one pass over a record, or the rest of one.
   *
   * @param start starts the filter's state at the first rows of a trajectory, given its index
   */
  void run(Training training, ObjIntConsumer<ExtendedKalmanFilter> start) {
    ExtendedKalmanFilter filter = filterOn(state);
    FilterStep found = filter.newStep();
    DivergenceMonitor monitor = state.monitor;
    List<Series> record = training.trajectories();
    long before =
        monitor.steps() - Rows.count(record.subList(0, state.trajectory)) - Math.max(0, state.row);
    for (; state.trajectory < record.size(); state.trajectory++) {
      Series series = record.get(state.trajectory);
      Supplier<double[][]> trial = () -> advance(filterOn(state.continued()), series, 0, found);
      if (state.row == 0 && !monitor.continuesInto(series, trial, training.findings())) {
        state.row = EkfState.UNSTARTED;
      }
      if (state.row == EkfState.UNSTARTED && series.rows() > model.window()) {
        start.accept(filter, state.trajectory);
        state.row = model.window();
      }
      while (state.row != EkfState.UNSTARTED && state.row < series.rows()) {
        check(advance(filter, series, state.row, found), series.row(state.row++));
        if (monitor.steps() % SEGMENT == 0) {
          if (training.checkpoints().due()) {
            training.checkpoints().save(state);
          }
          double done = (double) (monitor.steps() - before) / training.problem().rows();
          training.progress().accept(Math.min(1, done));
        }
      }
      state.row = EkfState.UNSTARTED;
    }
    monitor.finish(mustTrack, training.findings());
  }

  private ExtendedKalmanFilter filterOn(EkfState on) {
    return new ExtendedKalmanFilter(
        model, new Noise(on.climate.noise(), errors), on.mean, on.covariance);
  }

  /** Returns, for each column of a row, two members with the mean and variance of its forecast. */
  private static double[][] advance(
      ExtendedKalmanFilter filter, Series series, int row, FilterStep found) {
    filter.advance(series, row, found);
    double[][] members = new double[found.innovation.length][];
    for (int v = 0; v < members.length; v++) {
      double offset = Math.sqrt(found.variance(v) / 2);
      members[v] = new double[] {found.forecast[v] - offset, found.forecast[v] + offset};
    }
    return members;
  }

  private void check(double[][] forecast, double[] y) {
    if (!Dense.isFinite(forecast) || !Arrays.stream(state.mean).allMatch(Double::isFinite)) {
      throw new DivergenceException(
          state.monitor.steps() + 1,
          "the filter's covariance is no longer finite and positive",
          "add model-noise, or lower gamma");
    }
    state.monitor.compare(forecast, y, mustTrack);
  }
}
