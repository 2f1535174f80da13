package org.rafda.forecasting.internal.baselines;

import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.surrogates.LinearModel;
import org.rafda.statespace.validation.Recipe;

/** Forecasts the mean of the training rows. */
public final class Mean implements Recipe.Timed {
  @Override
  public Surrogate learn(Training training) {
    return LinearModel.constant(Columns.of(training.trajectories()).means());
  }

  @Override
  public boolean takesInputs() {
    return true;
  }
}
