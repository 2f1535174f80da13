package org.rafda.engine.internal.plugins;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.data.DataFormat;
import org.rafda.api.data.DataWriter;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.Format;
import org.rafda.api.store.Stored;
import org.rafda.engine.internal.yaml.Overlay;

/**
 * The loaded plugins, with their components and formats. Threads may share it.
 *
 * <p>Only one third party may use a name. If the standard plugin uses it too, the third party keeps
 * it, so that a new release breaks no jar.
 */
public final class Registry {
  private final List<LoadedPlugin> plugins;
  private final List<Format> formats;

  /** Listed on first use, since a forecast needs none and listing them loads their classes. */
  private final Supplier<Map<Component, LoadedPlugin>> components =
      Suppliers.memoize(this::listComponents);

  private Registry(List<LoadedPlugin> found) {
    List<LoadedPlugin> merged = new ArrayList<>(found);
    if (merged.removeIf(LoadedPlugin::isStandard)) {
      merged.add(0, LoadedPlugin.joining(found.stream().filter(LoadedPlugin::isStandard).toList()));
    }
    plugins = List.copyOf(merged);
    requireUnique(List::of, (LoadedPlugin plugin) -> "the name '" + plugin.name() + "'", false);
    requireUnique(it -> it.offers(Plugin::formats), it -> "the format '" + it.name() + "'", true);
    formats = offers(Plugin::formats);
  }

  /**
   * Loads the plugins on the class path and in the given folders; a jar may stand for a folder.
   *
   * @throws InvalidInputException naming every jar that cannot be used
   */
  public static Registry load(List<Path> folders) {
    Registry registry = new Registry(PluginFolder.loadAll(folders));
    if (registry.plugins.stream().anyMatch(plugin -> plugin.location().isPresent())) {
      var unused = registry.components.get(); // A faulty jar is reported whatever the command.
    }
    return registry;
  }

  /** Returns a registry of these plugins alone. */
  public static Registry of(Plugin... plugins) {
    return new Registry(
        Arrays.stream(plugins).map(each -> LoadedPlugin.of(each, Optional.empty())).toList());
  }

  /** Returns the plugins, those on the class path first. */
  public List<LoadedPlugin> plugins() {
    return plugins;
  }

  /** Returns the components of a kind, in order of name. */
  public List<Component> components(Kind kind) {
    return components.get().keySet().stream()
        .filter(component -> component.kind() == kind)
        .sorted(Comparator.comparing(Component::name))
        .toList();
  }

  /** Returns the names that select the components of a kind, as {@link #nameOf} gives them. */
  public List<String> names(Kind kind) {
    return components(kind).stream().map(this::nameOf).toList();
  }

  /** Returns the component that a name selects: {@code NAME}, or {@code PLUGIN:NAME}. */
  public Optional<Component> component(Kind kind, String name) {
    return matches(kind, name).stream().findFirst();
  }

  /** Returns a component's name, or {@code PLUGIN:NAME} if the name alone selects another. */
  public String nameOf(Component component) {
    boolean selected = matches(component.kind(), component.name()).indexOf(component) == 0;
    return selected ? component.name() : qualifiedName(component);
  }

  /** Returns {@code PLUGIN:NAME}, which selects a component whatever else is loaded. */
  public String qualifiedName(Component component) {
    return pluginOf(component).name() + ":" + component.name();
  }

  /** Returns a warning if a name selects a third party's component, and hides a standard one. */
  public Optional<String> ambiguity(Kind kind, String name) {
    List<Component> both = matches(kind, name);
    if (both.size() < 2) {
      return Optional.empty();
    }
    Component theirs = both.get(0);
    return Optional.of(
        "'%s' is taken from the plugin '%s'; write %s for the standard one, or %s to say that this is meant"
            .formatted(
                name, pluginOf(theirs).name(), qualifiedName(both.get(1)), qualifiedName(theirs)));
  }

  /**
   * Returns what merges settings. To it, {@code NAME} and {@code PLUGIN:NAME} are one type if they
   * select one component.
   */
  public Overlay overlay() {
    return new Overlay((a, b) -> a.equals(b) || ((a + b).contains(":") && selectOne(a, b)));
  }

  /** Returns the component that is meant where no {@code type} is given. */
  public Optional<Component> defaultComponent(Kind kind) {
    return components(kind).stream().filter(Component::isDefault).findAny();
  }

  /** Returns the plugin that a component of this registry comes from. */
  public LoadedPlugin pluginOf(Component component) {
    return Objects.requireNonNull(components.get().get(component));
  }

  /**
   * Returns the plugins' data formats, each under words for it. They are built without the
   * injector, and no component is listed unless a third party is loaded, so that a forecast starts
   * quickly.
   */
  public Map<String, DataFormat> dataFormats() {
    Map<String, DataFormat> built = new LinkedHashMap<>();
    if (!plugins.stream().allMatch(LoadedPlugin::isStandard)) {
      for (Component each : components(Kind.DATA_FORMAT)) {
        built.put(nameOf(each) + " file", pluginOf(each).ask(() -> dataFormat(each)));
      }
    }
    offers(Plugin::dataFormats).forEach(format -> built.putIfAbsent(format.description(), format));
    return built;
  }

  /** The writers of results, in the order in which they are asked. */
  public List<DataWriter> dataWriters() {
    return offers(Plugin::dataWriters);
  }

  /**
   * Returns the reader of stored objects that has a name. Where a third party shares the name with
   * the standard plugin, that reads whatever the third party's reader cannot.
   */
  public Optional<Format> format(String name) {
    return formats.stream()
        .filter(format -> format.name().equals(name))
        .reduce((theirs, ours) -> new Format(name, in -> readEither(theirs, ours, in)));
  }

  private static Stored readEither(Format theirs, Format ours, ArrayReader in) {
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

  /** Returns the components that a name could mean: a third party's before the standard one. */
  private List<Component> matches(Kind kind, String name) {
    return components.get().keySet().stream()
        .filter(each -> each.kind() == kind && name.endsWith(each.name()))
        .filter(each -> name.equals(each.name()) || name.equals(qualifiedName(each)))
        .toList();
  }

  private boolean selectOne(String name, String other) {
    Predicate<Kind> same = kind -> component(kind, name).equals(component(kind, other));
    return Stream.of(Kind.values()).anyMatch(same.and(kind -> component(kind, name).isPresent()));
  }

  private Stream<LoadedPlugin> thirdPartiesFirst() {
    return plugins.stream().sorted(Comparator.comparing(LoadedPlugin::isStandard));
  }

  private <T> List<T> offers(Function<Plugin, List<T>> sort) {
    return thirdPartiesFirst().flatMap(plugin -> plugin.offers(sort).stream()).toList();
  }

  private Map<Component, LoadedPlugin> listComponents() {
    ListMultimap<LoadedPlugin, Component> own = ArrayListMultimap.create();
    plugins.forEach(plugin -> own.putAll(plugin, plugin.offers(Plugin::components)));
    var defaults = Multimaps.filterValues(own, Component::isDefault);
    requireUnique(defaults::get, each -> "a default " + each.kind().key(), false);
    requireUnique(own::get, each -> "the " + each.kind().key() + " '" + each.name() + "'", true);
    Map<Component, LoadedPlugin> owners = new LinkedHashMap<>();
    thirdPartiesFirst().forEach(plugin -> own.get(plugin).forEach(it -> owners.put(it, plugin)));
    return owners;
  }

  /**
   * Refuses plugins that offer things of one title, such as "the filter 'etkf'", naming both of
   * every clash.
   */
  private <T> void requireUnique(
      Function<LoadedPlugin, Collection<T>> offers,
      Function<T, String> titles,
      boolean standardGivesWay) {
    Map<List<?>, LoadedPlugin> taken = new HashMap<>();
    List<String> clashes = new ArrayList<>();
    for (LoadedPlugin plugin : plugins) {
      for (String title : offers.apply(plugin).stream().map(titles).toList()) {
        LoadedPlugin other =
            taken.putIfAbsent(List.of(title, standardGivesWay && plugin.isStandard()), plugin);
        if (other != null) {
          String clash = "%s is in both %s and %s; remove or rename one";
          clashes.add(clash.formatted(title, other.describe(), plugin.describe()));
        }
      }
    }
    if (!clashes.isEmpty()) {
      throw new InvalidInputException(String.join("\n", clashes));
    }
  }
}
