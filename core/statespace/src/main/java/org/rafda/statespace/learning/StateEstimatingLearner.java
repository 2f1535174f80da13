package org.rafda.statespace.learning;

import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;

/**
 * A learner that estimates the true states together with the weights. It steps a model from row to
 * row, and so can follow uneven times, inputs, and variables that are never observed.
 */
public interface StateEstimatingLearner extends Learner {
  @Override
  default boolean takes(ModelForm form) {
    return !form.hasOwnState()
        || form instanceof ParametricForm
        || !form.hiddenVariables().isEmpty();
  }

  @Override
  default boolean takesUnevenRows() {
    return true;
  }

  @Override
  default boolean takesInputs() {
    return true;
  }
}
