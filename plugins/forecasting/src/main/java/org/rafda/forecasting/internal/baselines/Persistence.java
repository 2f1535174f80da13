package org.rafda.forecasting.internal.baselines;

import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.statespace.surrogates.LinearModel;
import org.rafda.statespace.validation.Recipe;

/** Forecasts that the last row will last. */
public final class Persistence implements Recipe.Timed {
  @Override
  public Surrogate learn(Training training) {
    return LinearModel.persistence(training.problem().variables());
  }

  @Override
  public boolean takesInputs() {
    return true;
  }
}
