package org.rafda.standard;

import java.util.List;
import java.util.ServiceLoader;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.Format;

/** What the built-in plugins offer together. */
public final class BuiltIn {
  private BuiltIn() {}

  public static List<Format> formats() {
    return ServiceLoader.load(Plugin.class).stream()
        .flatMap(plugin -> plugin.get().formats().stream())
        .toList();
  }
}
