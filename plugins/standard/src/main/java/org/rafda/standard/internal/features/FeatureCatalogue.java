package org.rafda.standard.internal.features;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.store.Format;

/** What this package adds to the standard plugin. */
public final class FeatureCatalogue {
  private FeatureCatalogue() {}

  /** Returns the components. */
  public static List<Component> components() {
    return List.of(
        Component.of(
                Kind.FEATURES,
                "tanh",
                "The paper's tanh(W u + b), with W and b drawn uniformly",
                TanhMap.class)
            .withSettings(TanhMap.Settings.class)
            .asDefault());
  }

  /** Returns the readers of what they store. */
  public static List<Format> formats() {
    return List.of(new Format(TanhFeatures.FORMAT, TanhFeatures::read));
  }
}
