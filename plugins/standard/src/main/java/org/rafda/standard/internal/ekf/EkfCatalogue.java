package org.rafda.standard.internal.ekf;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.store.Format;

/** What this package adds to the standard plugin. */
public final class EkfCatalogue {
  private EkfCatalogue() {}

  /** Returns the components. */
  public static List<Component> components() {
    return List.of();
  }

  /** Returns the readers of what they store. */
  public static List<Format> formats() {
    return List.of();
  }
}
