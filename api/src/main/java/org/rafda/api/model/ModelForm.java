package org.rafda.api.model;

import java.util.List;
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
    return !hiddenVariables().isEmpty();
  }

  /**
   * Returns the numbers of hidden variables to try, in order, if the form is a vector field on the
   * columns and on variables that are never observed. Its wiring then serves to estimate sizes.
   */
  default List<Integer> hiddenVariables() {
    return List.of();
  }

  /**
   * Tells whether it takes rows as they were measured: at any times, repeated ones too, and however
   * few. A file is then put on no grid, and a column that holds the size of a noise comes as an
   * input, after the others.
   */
  default boolean takesRowsAsMeasured() {
    return false;
  }

  /** Tells whether it holds equations in the data's own units, which rules out standardising. */
  default boolean hasFixedUnits() {
    return false;
  }

  /** Returns the learner that is run when one has asked for this form; by default that one. */
  default Learner around(Learner learner) {
    return learner;
  }
}
