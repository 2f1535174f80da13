package org.rafda.engine.internal.plugins;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.rafda.api.plugin.Plugin;

/**
 * Shows a plugin the JDK, the API, the numerics and its own jars, and nothing else of ours. So its
 * libraries clash neither with ours nor with another plugin's.
 */
final class PluginClassLoader extends URLClassLoader {
  /** Starts each loader's name, by which a stack trace tells whose code was running. */
  static final String NAME_PREFIX = "plugin ";

  private static final List<String> SHARED =
      List.of(
          "org.rafda.api.",
          "org.rafda.numerics.",
          "org.rafda.statespace.",
          "jakarta.inject.",
          "org.jspecify.");

  static {
    registerAsParallelCapable();
  }

  PluginClassLoader(Path location, URL[] jars) {
    super(NAME_PREFIX + location, jars, getPlatformClassLoader());
  }

  static boolean mentionsApi(String message) {
    return SHARED.stream().anyMatch(message::contains);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return SHARED.stream().anyMatch(name::startsWith)
        ? Plugin.class.getClassLoader().loadClass(name)
        : super.loadClass(name, resolve);
  }
}
