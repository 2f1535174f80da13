package org.rafda.paper.internal.forms;

import org.rafda.api.Problem;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Wiring;
import org.rafda.statespace.wiring.WindowWiring;

/** The paper's form: u ↦ W φ(u). */
public final class DirectForm implements ModelForm {
  @Override
  public Wiring wire(Problem problem) {
    return new WindowWiring(problem.variables(), 1, false);
  }
}
