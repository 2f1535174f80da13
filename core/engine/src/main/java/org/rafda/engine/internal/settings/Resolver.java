package org.rafda.engine.internal.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.rafda.api.InvalidInputException;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Origin;
import org.rafda.engine.internal.yaml.Scalar;
import org.rafda.engine.internal.yaml.Sequence;
import org.rafda.engine.internal.yaml.YamlReader;

/**
 * Checks YAML against settings records and fills in their defaults, building nothing. Each method
 * records every mistake that it finds, and then returns an empty result.
 *
 * <p>In a resolved tree every component has its {@code type}, keys are in their record's order and
 * each number has one spelling. Resolving it again changes nothing.
 */
public final class Resolver {
  private final Registry registry;
  private final Mistakes mistakes;
  private final boolean complete;
  private final Map<String, List<String>> orders;

  /** Creates a resolver that knows the registry's components. */
  public Resolver(Registry registry, Mistakes mistakes) {
    this(registry, mistakes, true, new TreeMap<>());
  }

  private Resolver(
      Registry registry, Mistakes mistakes, boolean complete, Map<String, List<String>> orders) {
    this.orders = orders;
    this.registry = registry;
    this.mistakes = mistakes;
    this.complete = complete;
  }

  /** Returns a resolver that lets required keys be left out, for a search to choose. */
  public Resolver partial() {
    return new Resolver(registry, mistakes, false, orders);
  }

  /** Returns, by path, the names in each map setting resolved so far that has more than one. */
  public Map<String, List<String>> orders() {
    return new TreeMap<>(orders);
  }

  /** Resolves a value of any shape. */
  public Optional<Node> resolve(Node node, String path, Shape shape) {
    int before = mistakes.count();
    Node resolved = value(node, path, shape);
    return mistakes.count() == before ? Optional.of(resolved) : Optional.empty();
  }

  /** Resolves a component, given as a name or a mapping. */
  public Optional<Node> component(Node node, String path, Kind kind) {
    return resolve(node, path, new Shape.Part(kind));
  }

  private Node value(Node node, String path, Shape shape) {
    if (shape instanceof Shape.Many many) {
      return list(node, path, many.item());
    } else if (shape instanceof Shape.Named named
        && named.item() instanceof Shape.Part
        && Mapping.ofComponent(node).get(Mapping.TYPE).isPresent()) {
      return entries(new Mapping(Map.of(Shape.Named.ALL, node), node.origin()), path, named.item());
    } else if (shape instanceof Shape.Named named && node instanceof Mapping mapping) {
      return entries(mapping, path, named.item());
    } else if (shape instanceof Shape.Part part) {
      return part(node, path, part.kind());
    } else if (shape instanceof Shape.Group group && (node instanceof Mapping || node.isNull())) {
      Mapping given = Mapping.ofComponent(node);
      return keys(
          group.lone().map(key -> withLone(given, key)).orElse(given),
          path,
          Key.allOf(group.type()),
          "key");
    } else if (shape instanceof Shape.Group group && group.lone().isPresent()) {
      return value(node, path, group.lone().get().shape());
    } else if (shape instanceof Shape.Group || shape instanceof Shape.Named) {
      return refuse(node, path, Refusals.ofValue(node, shape));
    }
    return Scalars.normalise(node, shape)
        .orElseGet(() -> refuse(node, path, Refusals.ofValue(node, shape)));
  }

  /**
   * Where a single value and a mapping were merged, the value lies under {@code type}. The later
   * wins.
   */
  private static Mapping withLone(Mapping merged, Key lone) {
    Map<String, Node> entries = new LinkedHashMap<>();
    merged
        .entries()
        .forEach((key, node) -> entries.put(key.equals(Mapping.TYPE) ? lone.name() : key, node));
    return new Mapping(entries, merged.origin());
  }

  private Node list(Node node, String path, Shape item) {
    if (!(node instanceof Sequence list)) {
      return value(node, path, item);
    }
    List<Node> items = new ArrayList<>();
    list.numbered()
        .forEach((step, each) -> items.add(value(each, Mistakes.join(path, step), item)));
    return new Sequence(items, node.origin());
  }

  /** An explicit null removes an entry, as it does a key. */
  private Node entries(Mapping given, String path, Shape item) {
    Map<String, Node> resolved = new LinkedHashMap<>();
    given
        .entries()
        .forEach(
            (name, node) -> {
              if (!node.isNull()) {
                resolved.put(name, value(node, Mistakes.join(path, name), item));
              } else if (((Scalar) node).text().isEmpty()) {
                refuse(node, path, Refusals.ofBareName(name, item));
              }
            });
    if (resolved.size() > 1) {
      orders.put(path, List.copyOf(resolved.keySet()));
    }
    return new Mapping(resolved, given.origin());
  }

  private Node part(Node node, String path, Kind kind) {
    Mapping given = Mapping.ofComponent(node);
    Optional<Node> type = given.get(Mapping.TYPE);
    Optional<Component> chosen =
        type.isEmpty()
            ? registry.defaultComponent(kind)
            : given.type().flatMap(name -> registry.component(kind, name));
    if (chosen.isPresent()) {
      return settings(chosen.get(), name(chosen.get(), given, path), given, path);
    }
    List<String> names = registry.names(kind);
    return refuse(type.orElse(node), path, Refusals.ofComponent(type.orElse(node), kind, names));
  }

  /**
   * Returns the name as it was written. It warns if a third party's component hides a standard one.
   */
  private Node name(Component component, Mapping given, String path) {
    String name = given.type().orElseGet(() -> registry.nameOf(component));
    Origin origin = given.get(Mapping.TYPE).orElse(given).origin();
    registry
        .hiddenBy(component)
        .filter(ours -> name.equals(component.name()))
        .ifPresent(
            ours ->
                mistakes.warn(
                    origin,
                    path,
                    "'%s' is taken from the plugin '%s'; write %s for the standard one, or %s to say that this is meant"
                        .formatted(
                            name,
                            registry.pluginOf(component).name(),
                            registry.qualifiedName(ours),
                            registry.qualifiedName(component))));
    return Scalar.ofText(name, origin);
  }

  private Node settings(Component component, Node name, Mapping given, String path) {
    List<Key> keys;
    try {
      keys = Key.allOf(component, registry);
    } catch (InvalidInputException e) {
      return refuse(given, path, String.valueOf(e.getMessage()));
    }
    Mapping settings = keys(given.without(Mapping.TYPE), path, keys, component.name() + " setting");
    return settings.entries().isEmpty()
        ? name
        : new Mapping(Map.of(Mapping.TYPE, name), given.origin()).merge(settings);
  }

  private Mapping keys(Mapping given, String path, List<Key> keys, String what) {
    refuseUnknown(given, path, keys.stream().map(Key::name).toList(), what);
    Map<String, Node> resolved = new LinkedHashMap<>();
    for (Key key : keys) {
      String place = Mistakes.join(path, key.name());
      Optional<Node> value = written(given, key).or(() -> fallback(key, given.origin()));
      value.ifPresent(node -> resolved.put(key.name(), value(node, place, key.shape())));
      if (value.isEmpty() && key.required() && complete) {
        refuse(given, place, "missing; give " + key.shape().describe() + " (" + key.help() + ")");
      }
    }
    return new Mapping(resolved, given.origin());
  }

  /** Records each key of a mapping that is not among those allowed. */
  public void refuseUnknown(Mapping given, String path, List<String> allowed, String what) {
    Mapping unknown = given.without(allowed.toArray(String[]::new));
    unknown
        .entries()
        .forEach((key, value) -> refuse(value, path, Refusals.ofKey(key, value, allowed, what)));
  }

  /** An explicit null asks for the default, but a value that was simply left blank is a mistake. */
  private static Optional<Node> written(Mapping given, Key key) {
    boolean block = key.shape() instanceof Shape.Group;
    Node node = given.entries().get(key.name());
    return node instanceof Scalar scalar && scalar.text().isEmpty() && !block
        ? Optional.of(node)
        : given.get(key.name());
  }

  private static Optional<Node> fallback(Key key, Origin origin) {
    return key.defaultValue().isEmpty()
        ? Optional.empty()
        : Optional.of(YamlReader.value(key.defaultValue(), origin));
  }

  private Node refuse(Node node, String path, String reason) {
    mistakes.add(node.origin(), path, reason);
    return node;
  }
}
