package org.rafda.standard.internal.metrics;

import java.util.List;
import org.rafda.api.plugin.Component;

/** What this package adds to the standard plugin. */
public final class MetricCatalogue {
  private MetricCatalogue() {}

  /** Returns the components. */
  public static List<Component> components() {
    return List.of();
  }
}
