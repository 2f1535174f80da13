package org.rafda.standard.internal.denoising;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;

/** What this package adds to the standard plugin. */
public final class DenoisingCatalogue {
  private DenoisingCatalogue() {}

  /** Returns the components. */
  public static List<Component> components() {
    return List.of(
        Component.of(
                Kind.LEARNER,
                "moving-average",
                "Another learner, trained on a centred moving average of the rows",
                MovingAverage.class)
            .withSettings(MovingAverage.Settings.class));
  }
}
