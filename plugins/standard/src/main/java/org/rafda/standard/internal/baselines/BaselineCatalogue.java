package org.rafda.standard.internal.baselines;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.store.Format;

/** What this package adds to the standard plugin. */
public final class BaselineCatalogue {
  private BaselineCatalogue() {}

  /** Returns the components. */
  public static List<Component> components() {
    return List.of(
        Component.of(
            Kind.LEARNER, "persistence", "Baseline: repeats the last row", Persistence.class),
        Component.of(Kind.LEARNER, "mean", "Baseline: the mean of the training rows", Mean.class),
        Component.of(
                Kind.LEARNER,
                "autoregression",
                "Baseline: a linear regression on the last rows",
                Autoregression.class)
            .withSettings(Autoregression.Settings.class),
        Component.of(
                Kind.LEARNER,
                "analogues",
                "Baseline: what followed the most similar past windows",
                Analogues.class)
            .withSettings(Analogues.Settings.class));
  }

  /** Returns the readers of what it stores. */
  public static List<Format> formats() {
    return List.of(AnalogueModel.FORMAT);
  }
}
