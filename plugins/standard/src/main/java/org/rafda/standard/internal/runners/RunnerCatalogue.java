package org.rafda.standard.internal.runners;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;

/** What this package adds to the standard plugin. */
public final class RunnerCatalogue {
  private RunnerCatalogue() {}

  /** Returns the components. */
  public static List<Component> components() {
    return List.of(
        Component.of(
                Kind.RUNNER,
                "local",
                "Runs trials on this machine's threads, as many at once as fit in memory",
                LocalRunner.class)
            .asDefault());
  }
}
