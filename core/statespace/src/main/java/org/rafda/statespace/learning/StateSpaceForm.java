package org.rafda.statespace.learning;

import org.rafda.api.Problem;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Wiring;
import org.rafda.statespace.wiring.WindowWiring;

/**
 * A model form with a state of its own. Its wiring stands for its columns alone, and serves to
 * estimate sizes.
 */
public interface StateSpaceForm extends ModelForm {
  @Override
  default Wiring wire(Problem problem) {
    return new WindowWiring(problem.variables(), 1, true);
  }

  @Override
  default boolean hasOwnState() {
    return true;
  }
}
