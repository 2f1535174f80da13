package org.rafda.forecasting.internal.baselines;

import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.statespace.surrogates.LinearModel;

/** Forecasts that the last row will last. */
public final class Persistence implements Learner {
  @Override
  public Surrogate learn(Training training) {
    return LinearModel.persistence(training.problem().variables());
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
