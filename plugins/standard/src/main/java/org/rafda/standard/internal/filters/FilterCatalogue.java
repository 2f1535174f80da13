package org.rafda.standard.internal.filters;

import java.util.List;
import org.rafda.api.plugin.Component;

/** What this package adds to the standard plugin. */
public final class FilterCatalogue {
  private FilterCatalogue() {}

  /** Returns the components. */
  public static List<Component> components() {
    return List.of();
  }
}
