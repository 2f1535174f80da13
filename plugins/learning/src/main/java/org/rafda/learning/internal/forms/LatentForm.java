package org.rafda.learning.internal.forms;

import java.util.List;
import java.util.Optional;
import org.rafda.api.Problem;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Wiring;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.wiring.WindowWiring;

/** A vector field on the columns and on some variables that are never observed. */
public record LatentForm(
    @Setting(
            help = "The number of hidden variables; chosen from 1 to 3 if left out",
            min = 1,
            max = 12)
        Optional<Integer> hidden)
    implements ModelForm {
  /** The numbers of hidden variables that are tried unless one is given. */
  public static final List<Integer> USUAL = List.of(1, 2, 3);

  @Override
  public Wiring wire(Problem problem) {
    return new WindowWiring(problem.variables(), 1, true);
  }

  @Override
  public List<Integer> hiddenVariables() {
    return hidden.map(List::of).orElse(USUAL);
  }
}
