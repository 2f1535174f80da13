package org.rafda.forecasting.internal.calibration;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Orbits;
import org.rafda.api.model.Surrogate;
import org.rafda.numerics.Dense;
import org.rafda.numerics.TimeSteps;
import org.rafda.statespace.scoring.Runs;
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
  static ForecastInitialisation of(
      Surrogate surrogate, UnaryOperator<Surrogate> started, Series past) {
    int rows = Rows.upToLastValue(past);
    // Its inputs make a driven model forget its start, so its first row may stand in for earlier
    // ones.
    if (rows < (surrogate.isDriven() ? 1 : surrogate.window())) {
      throw new InvalidInputException(
          "too few rows to start from: the model needs "
              + surrogate.window()
              + ", and there are "
              + rows
              + (rows < past.rows() ? " up to the last value" : ""));
    }
    Surrogate model = started.apply(surrogate);
    ForecastStart start = ForecastStart.after(past.slice(0, rows), model.history());
    Optional<String> empty = start.emptyColumn();
    if (empty.isPresent()) {
      throw new InvalidInputException(
          "column "
              + empty.get()
              + " has no value in the "
              + start.rows()
              + " rows before the forecast");
    }
    Series skipped = past.slice(rows - 1, past.rows());
    return new ForecastInitialisation(
        model, start, model.isContinuous() ? skipped : skipped.resampled(0));
  }

  /** Returns the state at the last value. */
  double[] state() {
    return start.state(model);
  }

  /** Steps that state over the empty rows, to the end of the past. */
  double[] atOrigin(double[] state) {
    if (skipped.rows() == 1) {
      return state;
    }
    double[][] batch = Runs.batch(List.of(state));
    Orbits.of(model, batch, List.of(skipped), skipped.rows() - 1);
    return Dense.transpose(batch)[0];
  }

  /** Returns the state at the end of the past. */
  double[] atOrigin() {
    return atOrigin(state());
  }

  /**
   * Returns the step of the model, counted from 0 after the last value, in which a row of the
   * future falls.
   */
  int lead(Series future, int row) {
    double elapsed =
        skipped.time(skipped.rows() - 1) - skipped.time(0) + future.time(row) - future.time(0);
    return TimeSteps.covering(elapsed, future.interval()).count() - 1;
  }
}
