package org.rafda.engine.internal.plugins;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.rafda.api.InvalidInputException;
import org.rafda.api.plugin.Plugin;
import org.rafda.engine.internal.files.InputFile;

/** Loads plugins from a folder, in which each is one jar or one subfolder of jars. */
public final class PluginFolder {
  private PluginFolder() {}

  /**
   * Returns the plugins on the class path, and then those in some folders.
   *
   * @throws InvalidInputException naming every jar that cannot be used
   */
  static List<LoadedPlugin> loadAll(List<Path> folders) {
    List<LoadedPlugin> plugins = discover(PluginFolder.class.getClassLoader(), Optional.empty());
    List<InvalidInputException> failures = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path location : folders.stream().flatMap(folder -> locations(folder).stream()).toList()) {
      try {
        if (seen.add(location.toRealPath())) {
          plugins.addAll(load(location));
        }
      } catch (IOException e) {
        failures.add(new InvalidInputException(location + " cannot be read", e));
      } catch (InvalidInputException e) {
        failures.add(e);
      }
    }
    if (!failures.isEmpty()) {
      List<String> messages = failures.stream().map(Throwable::getMessage).toList();
      throw new InvalidInputException(String.join("\n", messages), failures.get(0));
    }
    return plugins;
  }

  /** Returns the jars and the subfolders of jars, in order of name. A jar stands for itself. */
  private static List<Path> locations(Path folder) {
    if (isJar(folder)) {
      return List.of(folder);
    }
    if (!Files.isDirectory(folder)) {
      throw new InvalidInputException(folder + ": no such plugin folder");
    }
    return children(folder).stream().filter(child -> !jars(child).isEmpty()).toList();
  }

  /** Loads the plugins at one location, in a class loader that lives as long as they do. */
  private static List<LoadedPlugin> load(Path location) {
    URL[] jars = jars(location).stream().map(PluginFolder::inspect).toArray(URL[]::new);
    List<LoadedPlugin> plugins =
        discover(new PluginClassLoader(location, jars), Optional.of(location));
    if (plugins.isEmpty()) {
      throw new InvalidInputException(
          "%s holds no plugin: it names none in META-INF/services/%s. If it is a plugin's library, put the two together in one subfolder"
              .formatted(location, Plugin.class.getName()));
    }
    return plugins;
  }

  /** Starts every plugin that a class loader offers. */
  private static List<LoadedPlugin> discover(ClassLoader loader, Optional<Path> location) {
    List<LoadedPlugin> plugins = new ArrayList<>();
    try {
      ServiceLoader.load(Plugin.class, loader)
          .forEach(plugin -> plugins.add(LoadedPlugin.of(plugin, location)));
    } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
      String where = location.map(Path::toString).orElse("a plugin on the class path");
      throw new InvalidInputException(where + " " + PluginFailure.explain(e), e);
    }
    return plugins;
  }

  private static URL inspect(Path jar) {
    try (JarFile file = new JarFile(jar.toFile())) {
      Manifest manifest = file.getManifest();
      String stated =
          manifest == null ? null : manifest.getMainAttributes().getValue(ApiVersion.ATTRIBUTE);
      if (stated != null) {
        ApiVersion.requireSupported(jar, stated);
      }
      return jar.toUri().toURL();
    } catch (IOException e) {
      throw new InvalidInputException(jar + " cannot be read as a jar: " + e.getMessage(), e);
    }
  }

  /** Returns the jars of the plugin at a location, in order of name. */
  public static List<Path> jars(Path location) {
    List<Path> candidates = Files.isDirectory(location) ? children(location) : List.of(location);
    return candidates.stream().filter(PluginFolder::isJar).toList();
  }

  private static boolean isJar(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".jar") && Files.isRegularFile(path);
  }

  /** Leaves out hidden files, such as the ._name.jar that macOS puts beside a copied jar. */
  private static List<Path> children(Path folder) {
    return InputFile.children(folder).stream()
        .filter(child -> !child.getFileName().toString().startsWith("."))
        .toList();
  }
}
