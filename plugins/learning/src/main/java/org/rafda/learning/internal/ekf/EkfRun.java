package org.rafda.learning.internal.ekf;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.rafda.api.DivergenceException;
import org.rafda.api.Series;
import org.rafda.api.model.Training;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Dense;
import org.rafda.statespace.ExtendedKalmanFilter;
import org.rafda.statespace.FilterStep;
import org.rafda.statespace.Noise;
import org.rafda.statespace.series.Rows;

/** One pass of the extended Kalman filter over a record. */
final class EkfRun {
  /** The steps between reports of progress, and between chances to checkpoint. */
  private static final int SEGMENT = 100;

  private final boolean mustTrack;
  private final Dynamics model;
  private final EkfState state;
  private final Training training;
  private final ObjIntConsumer<ExtendedKalmanFilter> start;
  private final Noise noise;
  private final ExtendedKalmanFilter filter;
  private final FilterStep found;
  private final double[] y;
  private final double[][] forecast;

  /**
   * Prepares a pass.
   *
   * @param errors the model error in each entry of a row
   * @param start starts the filter's state at the first rows of a trajectory, given its index
   */
  EkfRun(
      boolean mustTrack,
      Dynamics model,
      double[] errors,
      ObjIntConsumer<ExtendedKalmanFilter> start,
      EkfState state,
      Training training) {
    this.start = start;
    this.mustTrack = mustTrack;
    this.model = model;
    this.state = state;
    this.training = training;
    noise = new Noise(state.climate.noise(), errors);
    filter = new ExtendedKalmanFilter(model, noise, state.mean, state.covariance);
    found = filter.newStep();
    y = new double[noise.columns()];
    forecast = new double[y.length][EkfState.PAIR];
  }

  void run() {
    List<Series> trajectories = training.trajectories();
    long before =
        state.monitor.steps()
            - Rows.count(trajectories.subList(0, state.trajectory))
            - Math.max(0, state.row);
    for (; state.trajectory < trajectories.size(); state.trajectory++) {
      Series series = trajectories.get(state.trajectory);
      if (state.row == 0
          && !state.monitor.continuesInto(series, () -> nextRow(series), training.findings())) {
        state.row = EkfState.UNSTARTED;
      }
      if (state.row == EkfState.UNSTARTED && series.rows() > model.window()) {
        start.accept(filter, state.trajectory);
        state.row = model.window();
      }
      while (state.row != EkfState.UNSTARTED && state.row < series.rows()) {
        cycle(series, before);
      }
      state.row = EkfState.UNSTARTED;
    }
    state.monitor.finish(mustTrack, training.findings());
  }

  private void cycle(Series series, long before) {
    series.copyRow(state.row, y);
    filter.advance(series, state.row++, found);
    if (!Dense.isFinite(summarise()) || !Arrays.stream(state.mean).allMatch(Double::isFinite)) {
      throw new DivergenceException(
          state.monitor.steps() + 1,
          "the filter's covariance is no longer finite and positive",
          "add model-noise, or lower gamma");
    }
    state.monitor.compare(forecast, y, mustTrack);
    if (state.monitor.steps() % SEGMENT == 0) {
      if (training.checkpoints().due()) {
        training.checkpoints().save(state);
      }
      training
          .progress()
          .accept(
              Math.min(1, (double) (state.monitor.steps() - before) / training.problem().rows()));
    }
  }

  /** Returns the forecast of the next row, and leaves the filter as it is. */
  private double[][] nextRow(Series series) {
    new ExtendedKalmanFilter(model, noise, state.mean.clone(), Dense.copy(state.covariance))
        .advance(series, 0, found);
    return summarise();
  }

  /** Returns, for each column, two members that have the mean and variance of its forecast. */
  private double[][] summarise() {
    for (int v = 0; v < y.length; v++) {
      double offset = Math.sqrt(found.variance(v) / 2);
      forecast[v][0] = found.forecast[v] - offset;
      forecast[v][1] = found.forecast[v] + offset;
    }
    return forecast;
  }
}
