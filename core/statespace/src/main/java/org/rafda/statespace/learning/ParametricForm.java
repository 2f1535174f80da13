package org.rafda.statespace.learning;

import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Training;

/** A model form that brings its own dynamics, with parameters θ for a learner to fit. */
public interface ParametricForm extends StateSpaceForm {
  /**
   * Begins a fit, with the record smoothed under the first guesses.
   *
   * @param features what any learned terms are made of
   * @param sparse whether the monomials that a term's features reproduce come first in its basis
   */
  ParametricFit start(FeatureMap features, boolean sparse, Training training);
}
