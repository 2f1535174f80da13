package org.rafda.engine.internal.yaml;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rafda.api.InvalidInputException;

/**
 * Keys and their values, in the order written.
 *
 * @param entries the values by key
 * @param origin where it was written
 */
public record Mapping(Map<String, Node> entries, Origin origin) implements Node {
  /** The key that names a component. */
  public static final String TYPE = "type";

  /** Copies the entries. */
  public Mapping {
    entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
  }

  /** Returns a mapping with no keys. */
  public static Mapping empty(Origin origin) {
    return new Mapping(Map.of(), origin);
  }

  /** Returns a component in its long form: a name alone becomes {@code {type: name}}. */
  public static Mapping ofComponent(Node node) {
    if (node instanceof Mapping mapping) {
      return mapping;
    }
    return node.isNull() ? empty(node.origin()) : new Mapping(Map.of(TYPE, node), node.origin());
  }

  /**
   * Builds a tree from dotted paths and Java values. A path refines any that it extends, wherever
   * that stands; otherwise keys keep the {@linkplain Node#keysOf order} of the map.
   */
  public static Mapping ofPaths(Map<String, ?> values, Origin origin) {
    Mapping tree = empty(origin);
    Comparator<String> byDepth =
        Comparator.comparingLong(path -> path.chars().filter(c -> c == '.').count());
    for (String path : Node.keysOf(values).sorted(byDepth).toList()) {
      tree = tree.set(path, Node.of(values.get(path), origin));
    }
    return tree;
  }

  /** Returns the value of a key, unless it is absent or null. */
  public Optional<Node> get(String key) {
    return Optional.ofNullable(entries.get(key)).filter(value -> !value.isNull());
  }

  /** Returns the name under {@code type}, if there is one. */
  public Optional<String> type() {
    return get(TYPE).filter(Scalar.class::isInstance).map(name -> ((Scalar) name).text());
  }

  /** Returns the name of the component under a key, however it is written. */
  public Optional<String> typeOf(String key) {
    return get(key).map(Mapping::ofComponent).flatMap(Mapping::type);
  }

  /** Returns this mapping with one key's value replaced or added. */
  public Mapping with(String key, Node value) {
    Map<String, Node> changed = new LinkedHashMap<>(entries);
    changed.put(key, value);
    return new Mapping(changed, origin);
  }

  /** Returns this mapping less some keys. */
  public Mapping without(String... keys) {
    Map<String, Node> changed = new LinkedHashMap<>(entries);
    changed.keySet().removeAll(List.of(keys));
    return new Mapping(changed, origin);
  }

  /** Returns this mapping with none but the given keys. */
  public Mapping only(Collection<String> keys) {
    Map<String, Node> changed = new LinkedHashMap<>(entries);
    changed.keySet().retainAll(keys);
    return new Mapping(changed, origin);
  }

  /**
   * Lays another mapping over this one, key by key and recursively. Lists replace, and so does a
   * component of another {@code type}.
   */
  public Mapping merge(Mapping over) {
    if (type().isPresent() && over.type().isPresent() && !type().equals(over.type())) {
      return over;
    }
    Map<String, Node> merged = new LinkedHashMap<>(entries);
    over.entries.forEach((key, value) -> merged.merge(key, value, Mapping::overlay));
    return new Mapping(merged, over.origin.line() > 0 ? over.origin : origin);
  }

  static Node overlay(Node under, Node over) {
    boolean mergeable =
        (under instanceof Mapping || over instanceof Mapping)
            && !(under instanceof Sequence || over instanceof Sequence || over.isNull());
    return mergeable ? ofComponent(under).merge(ofComponent(over)) : over;
  }

  /**
   * Merges a value in at a dotted path, making the mappings on the way. An item of a list is
   * addressed by its number from 1, its {@code label} or its {@code type}.
   *
   * @throws InvalidInputException if the path is malformed or names no item of a list
   */
  public Mapping set(String path, Node value) {
    return (Mapping) new DottedPath(path).set(this, value);
  }

  /** Returns the value at a dotted path. The {@code type} of a name alone is that name. */
  public Optional<Node> find(String path) {
    return new DottedPath(path).find(this);
  }

  @Override
  public Map<String, Object> toJava() {
    Map<String, Object> values = new LinkedHashMap<>();
    entries.keySet().forEach(key -> get(key).ifPresent(value -> values.put(key, value.toJava())));
    return values;
  }
}
