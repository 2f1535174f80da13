package org.rafda.learning.internal.forms;

import org.rafda.api.Problem;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Wiring;
import org.rafda.statespace.wiring.WindowWiring;

/** u ↦ u + W φ(u), which spends no weights on the identity (Mandal and Gottwald 2025). */
public final class SkipForm implements ModelForm {
  @Override
  public Wiring wire(Problem problem) {
    return new WindowWiring(problem.variables(), 1, true);
  }
}
