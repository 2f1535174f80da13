package org.rafda.learning.internal.forms;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.rafda.api.Series;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.learning.HiddenVariableForm;
import org.rafda.statespace.wiring.DrivenWiring;
import org.rafda.statespace.wiring.FieldWiring;
import org.rafda.statespace.wiring.WindowWiring;

/** A vector field on the columns and on some variables that are never observed. */
public final class LatentForm implements HiddenVariableForm {

  /** The size of the state. */
  public record Settings(
      @Setting(
              help = "The number of hidden variables; chosen from 1 to 3 if left out",
              min = 1,
              max = 12)
          Optional<Integer> hidden) {}

  private final Settings settings;

  @Inject
  public LatentForm(Settings settings) {
    this.settings = settings;
  }

  @Override
  public List<Integer> hidden() {
    return settings.hidden().map(List::of).orElse(List.of(1, 2, 3));
  }

  /** Returns the field on a whole state of the given size. */
  public static FieldWiring field(int width, List<Series> trajectories) {
    return new FieldWiring(DrivenWiring.of(new WindowWiring(width, 1, true), trajectories), 1);
  }
}
