package org.rafda.engine.internal.yaml;

import com.google.common.collect.Maps;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/** Keys and their values, in the order written. */
public record Mapping(Map<String, Node> entries, Origin origin) implements Node {
  /** The key that names a component. */
  public static final String TYPE = "type";

  /** No settings, from no file. */
  public static final Mapping EMPTY = empty(Origin.NONE);

  public Mapping {
    entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
  }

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

  /** Returns this mapping with one key's value changed, if it has one. */
  public Mapping update(String key, UnaryOperator<Node> change) {
    return get(key).map(value -> with(key, change.apply(value))).orElse(this);
  }

  /** Returns this mapping less some keys. */
  public Mapping without(String... keys) {
    return new Mapping(Maps.filterKeys(entries, key -> !List.of(keys).contains(key)), origin);
  }

  /** Returns this mapping with none but the given keys. */
  public Mapping only(Collection<String> keys) {
    return new Mapping(Maps.filterKeys(entries, keys::contains), origin);
  }

  /**
   * Returns the value of a key; or else an empty mapping, whose mistakes are placed at this one.
   */
  public Node block(String key) {
    return get(key).orElse(empty(origin));
  }

  /**
   * Returns the first key of a dotted path. A key that is here may hold dots, as a method's name
   * may.
   */
  String firstStep(String path) {
    return entries.keySet().stream()
        .filter(key -> path.equals(key) || path.startsWith(key + "."))
        .max(Comparator.comparingInt(String::length))
        .orElse(path.split("\\.", 2)[0]);
  }

  /** Visits each value that is no mapping, with its dotted path below some other. */
  public void forEachPath(String above, BiConsumer<String, Node> visitor) {
    entries.forEach(
        (key, value) -> {
          if (value instanceof Mapping deeper) {
            deeper.forEachPath(Mistakes.join(above, key), visitor);
          } else {
            visitor.accept(Mistakes.join(above, key), value);
          }
        });
  }

  @Override
  public Map<String, Object> toJava() {
    Map<String, Object> values = new LinkedHashMap<>();
    entries.keySet().forEach(key -> get(key).ifPresent(value -> values.put(key, value.toJava())));
    return values;
  }
}
