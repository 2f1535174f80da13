package org.rafda.standard.internal.closure;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.store.Format;

/** What this package adds to the standard plugin. */
public final class ClosureCatalogue {
  private ClosureCatalogue() {}

  /** Returns the components. */
  public static List<Component> components() {
    return List.of(
        Component.of(
                Kind.MODEL,
                "closure",
                "The system's resolved tendency plus one learned function of each variable",
                ClosureForm.class)
            .withSettings(ClosureForm.Settings.class),
        Component.of(
            Kind.LEARNER,
            "wilks",
            "The fixed quartic closure of Wilks (2005) for two-scale Lorenz-96",
            PublishedClosure.Wilks.class),
        Component.of(
            Kind.LEARNER,
            "arnold",
            "The fixed cubic closure of Arnold, Moroz and Palmer (2013) for two-scale Lorenz-96",
            PublishedClosure.Arnold.class));
  }

  /** Returns the readers of what they store. */
  public static List<Format> formats() {
    return List.of(ClosureWiring.FORMAT, PolynomialClosure.FORMAT);
  }
}
