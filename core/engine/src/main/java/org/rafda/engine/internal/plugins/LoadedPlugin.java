package org.rafda.engine.internal.plugins;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rafda.api.InvalidInputException;
import org.rafda.api.plugin.Plugin;

/**
 * A plugin, and where it was found.
 *
 * @param name what it calls itself
 * @param version its version
 * @param location its jar or its folder of jars; empty if it is on the class path
 * @param parts the plugin itself; or all the built-in ones, which users, model files and study
 *     folders know by one name, so that a component can move between them and break nothing
 */
public record LoadedPlugin(
    String name, String version, Optional<Path> location, List<Plugin> parts) {
  static LoadedPlugin of(Plugin plugin, Optional<Path> location) {
    return new LoadedPlugin(
        plugin.name().strip(), plugin.version().strip(), location, List.of(plugin));
  }

  /** Returns the built-in plugins as one. */
  static LoadedPlugin joining(List<LoadedPlugin> builtIn) {
    List<Plugin> parts =
        builtIn.stream()
            .flatMap(each -> each.parts.stream())
            .sorted(Comparator.comparing(part -> part.getClass().getName()))
            .toList();
    return new LoadedPlugin(builtIn.get(0).name, parts.get(0).version(), Optional.empty(), parts);
  }

  /** Tells whether it comes with RAFDA, so that its names give way to any other's. */
  boolean isStandard() {
    return name.equals("standard") && location.isEmpty();
  }

  /** Returns, say, "plugin 'example' 1.0 (jars/example.jar)". */
  public String describe() {
    return "plugin '%s' %s (%s)"
        .formatted(name, version, location.map(Path::toString).orElse("built in"));
  }

  /** Returns what it offers of one sort, such as {@code Plugin::formats}. */
  public <T> List<T> offers(Function<Plugin, List<T>> sort) {
    return ask(() -> parts.stream().map(sort.andThen(List::copyOf)).flatMap(List::stream).toList());
  }

  /** Runs the plugin's own code, and names the plugin if that fails. */
  public <T> T ask(Supplier<T> question) {
    try {
      return question.get();
    } catch (RuntimeException | LinkageError | AssertionError e) {
      throw new InvalidInputException(describe() + " " + PluginFailure.explain(e), e);
    }
  }
}
