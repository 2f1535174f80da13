package org.rafda.engine.internal.settings;

import com.google.common.base.Throwables;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Scalar;
import org.rafda.engine.internal.yaml.Sequence;

/**
 * Checks YAML against settings records and fills in their defaults, building nothing until it is
 * asked to. It records every mistake that it finds, and then returns an empty result.
 */
public final class Resolver {
  private final Registry registry;
  private final Mistakes mistakes;

  private final Map<String, List<String>> orders = new TreeMap<>();

  /** Whether a required key that is missing is a mistake. */
  private boolean complete = true;

  /** The settings record of a component that declares none. */
  private record NoSettings() {}

  /** Creates a resolver that knows the registry's components. */
  public Resolver(Registry registry, Mistakes mistakes) {
    this.registry = registry;
    this.mistakes = mistakes;
  }

  /** Returns, by path, the names in each map setting resolved so far that has more than one. */
  public Map<String, List<String>> orders() {
    return new TreeMap<>(orders);
  }

  /** Resolves a value of any shape. */
  public Optional<Resolved> resolve(Node node, String path, Shape shape) {
    int before = mistakes.count();
    return Optional.of(value(node, path, shape)).filter(valid -> mistakes.count() == before);
  }

  /** Checks a component that is not to be built. A search may choose its required keys. */
  public void checkPartial(Node node, Kind kind) {
    complete = false;
    part(node, kind.key(), kind);
    complete = true;
  }

  private Resolved value(Node node, String path, Shape shape) {
    if (shape instanceof Shape.Many many) {
      return list(node, path, many.item());
    } else if (shape instanceof Shape.Part part) {
      return part(node, path, part.kind());
    } else if (shape instanceof Shape.Named named
        && named.item() instanceof Shape.Part
        && Mapping.ofComponent(node).get(Mapping.TYPE).isPresent()) {
      return entries(new Mapping(Map.of(Shape.Named.ALL, node), node.origin()), path, named.item());
    } else if (shape instanceof Shape.Named named && node instanceof Mapping mapping) {
      return entries(mapping, path, named.item());
    } else if (shape instanceof Shape.Group group) {
      return group(node, path, group);
    } else if (shape instanceof Shape.Single single
        && node instanceof Scalar scalar
        && !scalar.isNull()) {
      Optional<?> read = single.read(scalar);
      if (read.isPresent()) {
        return new Resolved(spelt(scalar, read.get()), builder -> read);
      }
    }
    return refuse(node, path, Refusals.ofValue(node, shape));
  }

  /** Returns the one spelling of a scalar that was read as some value. */
  private static Scalar spelt(Scalar scalar, Object value) {
    String text = value instanceof Boolean ? value.toString() : scalar.text();
    return value instanceof Number ? scalar.normalised() : Scalar.ofText(text, scalar.origin());
  }

  private Resolved list(Node node, String path, Shape item) {
    Map<String, Resolved> items = new LinkedHashMap<>();
    (node instanceof Sequence list ? list.numbered() : Map.of("", node))
        .forEach((step, each) -> items.put(step, value(each, Mistakes.join(path, step), item)));
    List<Node> nodes = items.values().stream().map(Resolved::node).toList();
    Node shown = node instanceof Sequence ? new Sequence(nodes, node.origin()) : nodes.get(0);
    return Resolved.mapping(items, node.origin())
        .then(shown, made -> Optional.of(List.copyOf(made.values())));
  }

  /** An explicit null removes an entry, as it does a key. */
  private Resolved entries(Mapping given, String path, Shape item) {
    Map<String, Resolved> entries = new LinkedHashMap<>();
    for (Map.Entry<String, Node> entry : given.entries().entrySet()) {
      String name = entry.getKey();
      Node node = entry.getValue();
      if (!node.isNull()) {
        entries.put(name, value(node, Mistakes.join(path, name), item));
      } else if (isBlank(node)) {
        refuse(node, path, Refusals.ofBareName(name, item));
      }
    }
    if (entries.size() > 1) {
      orders.put(path, List.copyOf(entries.keySet()));
    }
    return Resolved.mapping(entries, given.origin());
  }

  private Resolved group(Node node, String path, Shape.Group group) {
    List<Key> keys = Key.allOf(group.type());
    Optional<Key> lone = group.lone();
    if (node instanceof Mapping || node.isNull()) {
      // Where a single value and a mapping were merged, the value lies under type. The later wins.
      Map<String, Node> given = new LinkedHashMap<>();
      String loneKey = lone.map(Key::name).orElse(Mapping.TYPE);
      Map<String, Node> written = Mapping.ofComponent(node).entries();
      written.forEach((key, value) -> given.put(key.equals(Mapping.TYPE) ? loneKey : key, value));
      Resolved fields = keys(new Mapping(given, node.origin()), path, keys, "key");
      return record(group.type(), fields, fields.node(), path);
    } else if (lone.isPresent()) {
      Resolved only = value(node, path, lone.get().shape());
      Resolved fields = Resolved.mapping(Map.of(lone.get().name(), only), node.origin());
      return record(group.type(), fields, only.node(), path);
    }
    return refuse(node, path, Refusals.ofValue(node, group));
  }

  private Resolved part(Node node, String path, Kind kind) {
    Mapping given = Mapping.ofComponent(node);
    Optional<Node> type = given.get(Mapping.TYPE);
    Optional<Component> chosen =
        type.isEmpty()
            ? registry.defaultComponent(kind)
            : given.type().flatMap(name -> registry.component(kind, name));
    Node place = type.orElse(node);
    if (chosen.isEmpty()) {
      return refuse(place, path, Refusals.ofComponent(place, kind, registry.names(kind)));
    }
    String name = given.type().orElseGet(() -> registry.nameOf(chosen.get()));
    registry.ambiguity(kind, name).ifPresent(words -> mistakes.warn(place.origin(), path, words));
    try {
      return component(chosen.get(), Scalar.ofText(name, place.origin()), given, path);
    } catch (InvalidInputException declaredWrongly) {
      return refuse(given, path, String.valueOf(declaredWrongly.getMessage()));
    }
  }

  private Resolved component(Component component, Node name, Mapping given, String path) {
    List<Key> keys = Key.allOf(component, registry);
    Resolved fields = keys(given.without(Mapping.TYPE), path, keys, component.name() + " setting");
    Map<String, Node> block = new LinkedHashMap<>(Map.of(Mapping.TYPE, name));
    block.putAll(((Mapping) fields.node()).entries());
    Node shown = block.size() == 1 ? name : new Mapping(block, given.origin());
    Resolved settings = record(component.settings().orElse(NoSettings.class), fields, shown, path);
    return new Resolved(shown, builder -> builder.build(component, settings, path));
  }

  private Resolved keys(Mapping given, String path, List<Key> keys, String what) {
    mistakes.refuseUnknown(given, path, Key.names(keys), what);
    Map<String, Resolved> fields = new LinkedHashMap<>();
    for (Key key : keys) {
      String place = Mistakes.join(path, key.name());
      // An explicit null asks for the default, but a value that was left blank is a mistake.
      Node written = given.entries().get(key.name());
      boolean isGroup = key.shape() instanceof Shape.Group;
      boolean isGiven = written != null && (!written.isNull() || (isBlank(written) && !isGroup));
      Optional<Node> value = isGiven ? Optional.ofNullable(written) : key.fallback(given.origin());
      value.ifPresent(node -> fields.put(key.name(), value(node, place, key.shape())));
      if (value.isEmpty() && key.required() && complete) {
        refuse(given, place, "missing; give " + key.shape().describe() + " (" + key.help() + ")");
      }
    }
    return Resolved.mapping(fields, given.origin());
  }

  /** Tells a value that was left blank from an explicit null. */
  private static boolean isBlank(Node node) {
    return node instanceof Scalar scalar && scalar.text().isEmpty();
  }

  /** A record's own refusal of its values is a mistake too. */
  private Resolved record(Class<? extends Record> type, Resolved fields, Node shown, String path) {
    return fields.then(
        shown,
        values -> {
          try {
            return Optional.of(instantiate(type, values));
          } catch (InvalidInputException | IllegalArgumentException refusal) {
            mistakes.add(shown.origin(), path, String.valueOf(refusal.getMessage()));
            return Optional.empty();
          }
        });
  }

  private static Record instantiate(Class<? extends Record> type, Map<?, ?> values) {
    RecordComponent[] fields = type.getRecordComponents();
    Object[] arguments = Stream.of(fields).map(field -> argument(field, values)).toArray();
    Class<?>[] types = Stream.of(fields).map(RecordComponent::getType).toArray(Class<?>[]::new);
    try {
      var constructor = type.getDeclaredConstructor(types);
      constructor.setAccessible(true);
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      Throwables.throwIfInstanceOf(cause, InvalidInputException.class);
      Throwables.throwIfInstanceOf(cause, IllegalArgumentException.class);
      throw new IllegalStateException(type.getName() + " failed: " + cause, cause);
    }
  }

  private static Object argument(RecordComponent field, Map<?, ?> values) {
    if (Key.inlined(field).isPresent()) {
      return instantiate(Key.inlined(field).get(), values);
    }
    Key key = Key.of(field);
    Optional<?> value = Optional.ofNullable(values.get(key.name()));
    return key.optional() ? value : value.orElseThrow();
  }

  private Resolved refuse(Node node, String path, String reason) {
    mistakes.add(node.origin(), path, reason);
    return new Resolved(node, builder -> Optional.empty());
  }
}
