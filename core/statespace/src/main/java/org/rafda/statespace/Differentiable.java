package org.rafda.statespace;

import java.util.Optional;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.Dynamics;

/** A surrogate that may know the derivatives of its step. */
public interface Differentiable {
  /** Returns the step on batches of windows, whose rows are in the units that it forecasts. */
  Optional<Dynamics> step(int points);

  /** Returns a surrogate's exact step, if it has one. */
  static Optional<Dynamics> stepOf(Surrogate model, int points) {
    return model instanceof Differentiable known ? known.step(points) : Optional.empty();
  }
}
