package org.rafda.forecasting.internal.baselines;

import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.surrogates.LinearModel;

/** Forecasts the mean of the training rows. */
public final class Mean implements Learner {
  @Override
  public Surrogate learn(Training training) {
    return LinearModel.constant(Columns.of(training.trajectories()).means());
  }

  @Override
  public boolean takesUnevenRows() {
    return true;
  }

  @Override
  public boolean takesInputs() {
    return true;
  }
}
