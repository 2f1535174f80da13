package org.rafda.forecasting.internal.calibration;

import java.util.List;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Orbits;
import org.rafda.api.model.Surrogate;
import org.rafda.numerics.Dense;
import org.rafda.numerics.TimeSteps;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.surrogates.ForecastStart;

/**
 * A model at the last row of a past that has a value, and the empty rows that it must then step
 * over.
 *
 * @param model the model, with the filter that starts it if it has one
 * @param start the rows up to that value
 * @param skipped that row, and the empty ones
 */
record ForecastInitialisation(Surrogate model, ForecastStart start, Series skipped) {
  static ForecastInitialisation of(Surrogate model, Series past) {
    int rows = Rows.upToLastValue(past);
    // Inputs make a driven model forget its start, so its first row may stand in for earlier ones.
    if (rows < (model.isDriven() ? 1 : model.window())) {
      throw new InvalidInputException(
          "too few rows to start from: the model needs %s, and there are %s%s"
              .formatted(model.window(), rows, rows < past.rows() ? " up to the last value" : ""));
    }
    ForecastStart start = new ForecastStart(past, rows, model.history());
    Optional<String> empty = start.emptyColumn();
    if (empty.isPresent()) {
      throw new InvalidInputException(
          "column %s has no value in the %s rows before the forecast"
              .formatted(empty.get(), start.rows()));
    }
    Series skipped = past.slice(rows - 1, past.rows());
    return new ForecastInitialisation(
        model, start, model.isContinuous() ? skipped : skipped.resampled(0));
  }

  /** Returns the state at the last value, as a batch of one. */
  double[][] state() {
    return ForecastStart.states(model, List.of(start));
  }

  /** Steps that state in place over the empty rows, and returns it at the end of the past. */
  double[][] skip(double[][] state) {
    if (skipped.rows() > 1) {
      Orbits.of(model, state, List.of(skipped), skipped.rows() - 1);
    }
    return state;
  }

  /** Returns the state at the end of the past. */
  double[] atOrigin() {
    return Dense.transpose(skip(state()))[0];
  }

  /** Returns the model's step, counted from 0 after the last value, in which a future row falls. */
  int lead(Series future, int row) {
    double elapsed =
        skipped.time(skipped.rows() - 1) - skipped.time(0) + future.time(row) - future.time(0);
    return TimeSteps.covering(elapsed, future.interval()).count() - 1;
  }
}
