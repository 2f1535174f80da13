package org.rafda.engine.internal.plugins;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.rafda.api.InvalidInputException;
import org.rafda.api.plugin.Plugin;

/**
 * A plugin, and where it was found.
 *
 * @param name what it calls itself
 * @param version its version
 * @param location its jar or its folder of jars; empty if it is on the class path
 * @param plugin the plugin itself
 */
public record LoadedPlugin(String name, String version, Optional<Path> location, Plugin plugin) {
  /** Tells whether it comes with RAFDA, so that its names give way to any other's. */
  boolean isStandard() {
    return name.equals(BuiltInPlugins.NAME) && location.isEmpty();
  }

  /** Returns, say, "plugin 'example' 1.0 (jars/example.jar)". */
  public String describe() {
    return "plugin '"
        + name
        + "' "
        + version
        + " ("
        + location.map(Path::toString).orElse("built in")
        + ")";
  }

  /** Runs the plugin's own code, and names the plugin if that fails. */
  public <T> T ask(Function<Plugin, T> question) {
    try {
      return question.apply(plugin);
    } catch (RuntimeException | LinkageError | AssertionError e) {
      throw new InvalidInputException(describe() + " " + PluginFailure.explain(e), e);
    }
  }
}
