package org.rafda.statespace.surrogates;

import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;

/** A surrogate that makes more of the rows before a forecast than a window of them. */
public interface SelfStarting extends Surrogate {
  @Override
  default double[] startAfter(Series past) {
    return start(ForecastStart.after(past, history()));
  }

  /** Returns the state at the last of the rows. */
  double[] start(ForecastStart recent);
}
