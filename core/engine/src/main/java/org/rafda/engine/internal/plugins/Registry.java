package org.rafda.engine.internal.plugins;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.api.data.DataFormat;
import org.rafda.api.data.DataWriter;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.Format;

/**
 * The loaded plugins, with their components and formats. Threads may share it. Components are
 * listed on first use, since a forecast needs none and listing them loads their classes.
 */
public final class Registry {
  private final List<LoadedPlugin> plugins;
  private final Index<Format> formats;
  private @Nullable Index<Component> components;

  private Registry(List<LoadedPlugin> found) {
    plugins = List.copyOf(BuiltInPlugins.merge(found));
    Index.requireUnique(plugins, List::of, plugin -> "the name '" + plugin.name() + "'");
    formats = Index.of(plugins, Plugin::formats, format -> formatTitle(format.name()));
  }

  /**
   * Loads the plugins on the class path and in the given folders; a jar may stand for a folder.
   *
   * @throws InvalidInputException naming every jar that cannot be used
   */
  public static Registry load(List<Path> folders) {
    List<LoadedPlugin> plugins =
        new ArrayList<>(PluginFolder.discover(Registry.class.getClassLoader(), Optional.empty()));
    List<InvalidInputException> failures = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path location :
        folders.stream().flatMap(folder -> PluginFolder.locations(folder).stream()).toList()) {
      try {
        if (seen.add(location.toRealPath())) {
          plugins.addAll(PluginFolder.load(location));
        }
      } catch (IOException e) {
        failures.add(new InvalidInputException(location + " cannot be read", e));
      } catch (InvalidInputException e) {
        failures.add(e);
      }
    }
    if (!failures.isEmpty()) {
      throw new InvalidInputException(
          String.join("\n", failures.stream().map(Throwable::getMessage).toList()),
          failures.get(0));
    }
    Registry registry = new Registry(plugins);
    if (!seen.isEmpty()) {
      var unused = registry.index(); // A faulty jar is reported whatever the command.
    }
    return registry;
  }

  /** Returns a registry of these plugins alone. */
  public static Registry of(Plugin... plugins) {
    return new Registry(
        Arrays.stream(plugins)
            .map(
                plugin ->
                    new LoadedPlugin(plugin.name(), plugin.version(), Optional.empty(), plugin))
            .toList());
  }

  /** Returns the plugins, those on the class path first. */
  public List<LoadedPlugin> plugins() {
    return plugins;
  }

  /** Returns the components of a kind, in order of name. */
  public List<Component> components(Kind kind) {
    return index().items().stream().filter(component -> component.kind() == kind).toList();
  }

  /** Returns the names that select the components of a kind, as {@link #nameOf} gives them. */
  public List<String> names(Kind kind) {
    return components(kind).stream().map(this::nameOf).toList();
  }

  /** Returns the component that a name selects: {@code NAME}, or {@code PLUGIN:NAME}. */
  public Optional<Component> component(Kind kind, String name) {
    String plain = name.substring(name.lastIndexOf(':') + 1);
    return index().titled(title(kind, plain)).stream()
        .filter(entry -> name.equals(plain) || name.equals(qualified(entry.owner(), plain)))
        .map(Index.Entry::item)
        .findFirst();
  }

  /** Returns a component's name, or {@code PLUGIN:NAME} if the name alone selects another. */
  public String nameOf(Component component) {
    return withSameName(component).get(0).item().equals(component)
        ? component.name()
        : qualifiedName(component);
  }

  /** Returns {@code PLUGIN:NAME}, which selects a component whatever else is loaded. */
  public String qualifiedName(Component component) {
    return qualified(pluginOf(component), component.name());
  }

  /** Returns what selects a plugin's own component of some name; if it has none, that name. */
  public String nameWithin(LoadedPlugin plugin, Kind kind, String name) {
    return component(kind, qualified(plugin, name)).map(this::nameOf).orElse(name);
  }

  /**
   * Returns the standard component that a third party's of the same name hides, if there is one.
   */
  public Optional<Component> hiddenBy(Component component) {
    return withSameName(component).stream()
        .skip(1)
        .map(Index.Entry::item)
        .filter(other -> !other.equals(component))
        .findFirst();
  }

  /** Returns the component that is meant where no {@code type} is given. */
  public Optional<Component> defaultComponent(Kind kind) {
    return components(kind).stream().filter(Component::isDefault).findAny();
  }

  /** Returns the plugin that a component of this registry comes from. */
  public LoadedPlugin pluginOf(Component component) {
    return withSameName(component).stream()
        .filter(entry -> entry.item().equals(component))
        .findFirst()
        .orElseThrow()
        .owner();
  }

  /**
   * Returns the plugins' data formats, each under words for it. They are built without the
   * injector, and no component is listed unless a third party is loaded, so that a forecast starts
   * quickly.
   */
  public Map<String, DataFormat> dataFormats() {
    Map<String, DataFormat> built = new LinkedHashMap<>();
    if (!plugins.stream().allMatch(LoadedPlugin::isStandard)) {
      for (Component component : components(Kind.DATA_FORMAT)) {
        built.put(
            nameOf(component) + " file", pluginOf(component).ask(unused -> dataFormat(component)));
      }
    }
    plugins.stream()
        .sorted(Comparator.comparing(LoadedPlugin::isStandard))
        .flatMap(plugin -> plugin.ask(Plugin::dataFormats).stream())
        .forEach(format -> built.putIfAbsent(format.description(), format));
    return built;
  }

  /** The writers of results, in the order in which they are asked. */
  public List<DataWriter> dataWriters() {
    return plugins.stream()
        .sorted(Comparator.comparing(LoadedPlugin::isStandard))
        .flatMap(plugin -> plugin.ask(Plugin::dataWriters).stream())
        .toList();
  }

  private static DataFormat dataFormat(Component component) {
    try {
      var constructor = component.implementation().getDeclaredConstructor();
      constructor.setAccessible(true);
      return (DataFormat) constructor.newInstance();
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(
          "the data format '" + component.name() + "' needs a constructor with no parameters", e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  /**
   * Returns the reader of stored objects that has a name. Where a third party shares the name with
   * the standard plugin, that reads whatever the third party's reader cannot.
   */
  public Optional<Format> format(String name) {
    return formats.titled(formatTitle(name)).stream()
        .map(Index.Entry::item)
        .reduce(Registry::eitherOf);
  }

  private static Format eitherOf(Format theirs, Format ours) {
    return new Format(
        theirs.name(),
        in -> {
          try {
            return theirs.reader().apply(in);
          } catch (RuntimeException first) {
            try {
              return ours.reader().apply(in);
            } catch (RuntimeException second) {
              first.addSuppressed(second);
              throw first;
            }
          }
        });
  }

  private List<Index.Entry<Component>> withSameName(Component component) {
    return index().titled(title(component.kind(), component.name()));
  }

  private synchronized Index<Component> index() {
    if (components == null) {
      Index.requireUnique(
          plugins,
          plugin -> plugin.components().stream().filter(Component::isDefault).toList(),
          component -> "a default " + component.kind().key());
      components =
          Index.of(
              plugins, Plugin::components, component -> title(component.kind(), component.name()));
    }
    return components;
  }

  private static String qualified(LoadedPlugin plugin, String name) {
    return plugin.name() + ":" + name;
  }

  private static String title(Kind kind, String name) {
    return "the " + kind.key() + " '" + name + "'";
  }

  private static String formatTitle(String name) {
    return "the format '" + name + "'";
  }
}
