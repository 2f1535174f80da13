package org.rafda.statespace.surrogates;

import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.model.Surrogate;

/** A surrogate of whole rows with parameters θ, whose variables mean the same under every θ. */
public interface ParametricModel extends Surrogate {
  /** Returns the size of θ. */
  int size();

  /** Returns equally likely θ, as one row. */
  WeightDraws draws();

  /** Returns the standard deviation of each unknown constant. */
  double[] deviations();

  /**
   * Returns the propagator of a batch with θ as {@code [parameter][point]}, which may change
   * between steps.
   */
  Propagator propagator(double[][] theta, Forcing forcing);

  /** Returns the model whose θ is the mean of an ensemble's. */
  ParametricModel with(WeightDraws ensemble);
}
