package org.rafda.statespace.start;

import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.statespace.Noise;
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.surrogates.Wrapper;

/**
 * A model that starts from the state that an estimator finds in the rows before a forecast.
 *
 * @param noise what the estimator is told if the model does not know its own
 */
record EstimatedStart(StateSpaceModel space, Estimation estimation, Noise noise)
    implements Wrapper {
  @Override
  public Surrogate model() {
    return space.surrogate();
  }

  @Override
  public int history() {
    return Math.max(ForecastStart.MEMORY, window());
  }

  @Override
  public double[] startAfter(Series past) {
    ForecastStart recent = ForecastStart.after(past, history());
    Series rows = recent.suiting(model()).measured();
    return rows.rows() > window() ? estimation.last(space, noise, rows) : recent.state(model());
  }
}
