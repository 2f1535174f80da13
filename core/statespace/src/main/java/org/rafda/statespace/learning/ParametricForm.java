package org.rafda.statespace.learning;

import java.util.function.Function;
import org.rafda.api.Problem;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.statespace.wiring.WindowWiring;

/** A model form that brings its own dynamics, with parameters θ for a learner to fit. */
public interface ParametricForm extends ModelForm {
  /** Returns a wiring that stands for the columns alone, and serves to estimate sizes. */
  @Override
  default Wiring wire(Problem problem) {
    return new WindowWiring(problem.variables(), 1, true);
  }

  @Override
  default boolean hasOwnState() {
    return true;
  }

  /**
   * Begins a fit, with the record smoothed under the first guesses.
   *
   * @param features what any learned terms are made of
   * @param sparse whether the monomials that a term's features reproduce come first in its basis
   */
  ParametricFit start(FeatureMap features, boolean sparse, Training training);

  /**
   * Fits the form as a whole. One that has a way of its own, such as a search for exact solutions,
   * may try that first.
   *
   * @param withModelError the learner's fit of this form, or of one with better first guesses
   */
  default Surrogate fit(Training training, Function<ParametricForm, Surrogate> withModelError) {
    return withModelError.apply(this);
  }
}
