package org.rafda.standard.internal;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;

/** The runner that uses this machine's threads. */
public final class StandardPlugin implements Plugin {
  @Override
  public String name() {
    return "standard";
  }

  @Override
  public List<Component> components() {
    String help = "Runs trials on this machine's threads, as many at once as fit in memory";
    return List.of(Kind.RUNNER.component("local", help, LocalRunner.class).asDefault());
  }
}
