package org.rafda.api.model;

import org.rafda.api.Checked;
import org.rafda.api.Problem;

/** How features and weights make up a model of the next state. YAML key: {@code model}. */
@FunctionalInterface
public interface ModelForm extends Checked {
  /** Lays the form out for a problem to which {@link #check} does not object. */
  Wiring wire(Problem problem);

  /**
   * Tells whether its state or its parameters are more than its wiring says, as when it has hidden
   * variables. Such a form is given only to a learner that {@linkplain Learner#takes takes} it.
   */
  default boolean hasOwnState() {
    return false;
  }

  /** Tells whether it holds equations in the data's own units, which rules out standardising. */
  default boolean hasFixedUnits() {
    return false;
  }
}
