package org.rafda.engine.internal.yaml;

import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Spliterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;

/** An immutable YAML value. Scalars stay text until a setting gives them a type. */
public sealed interface Node permits Scalar, Sequence, Mapping {
  /** Returns where it was written: for a value in a mapping, the line of its key. */
  Origin origin();

  /** Returns it as maps, lists, strings, booleans and numbers, guessing each scalar's type. */
  Object toJava();

  /** Tells whether it is {@code null}, {@code ~} or nothing at all. */
  default boolean isNull() {
    return false;
  }

  /** Returns the value at a dotted path. The {@code type} of a name alone is that name. */
  default Optional<Node> find(String path) {
    Mapping mapping = Mapping.ofComponent(this);
    String step = mapping.firstStep(path);
    Optional<Node> child =
        this instanceof Sequence list
            ? list.indexOf(step).map(list.items()::get)
            : mapping.get(step);
    return step.equals(path)
        ? child
        : child.flatMap(next -> next.find(path.substring(step.length() + 1)));
  }

  /**
   * Returns a map's keys in its own order, or alphabetically if it has none, as with {@code
   * Map.of}, whose order changes from run to run.
   */
  static <K> Stream<K> keysOf(Map<K, ?> map) {
    Stream<K> keys = map.keySet().stream();
    return map.keySet().spliterator().hasCharacteristics(Spliterator.ORDERED)
        ? keys
        : keys.sorted(Comparator.comparing(String::valueOf));
  }

  /** Converts a value that was made in Java. */
  static Node of(@Nullable Object value) {
    return of(value, Origin.NONE);
  }

  /**
   * Converts maps, lists, arrays, strings, booleans, numbers and nodes.
   *
   * @throws InvalidInputException for anything else
   */
  static Node of(@Nullable Object value, Origin origin) {
    if (value instanceof Node node) {
      return node;
    } else if (value instanceof Map<?, ?> map) {
      Map<String, Node> entries = new LinkedHashMap<>();
      keysOf(map).forEachOrdered(key -> entries.put(String.valueOf(key), of(map.get(key), origin)));
      return new Mapping(entries, origin);
    } else if (value instanceof Iterable<?> iterable && !(value instanceof Path)) {
      List<Node> items = new ArrayList<>();
      iterable.forEach(item -> items.add(of(item, origin)));
      return new Sequence(items, origin);
    } else if (value != null && value.getClass().isArray()) {
      IntStream places = IntStream.range(0, Array.getLength(value));
      return new Sequence(places.mapToObj(i -> of(Array.get(value, i), origin)).toList(), origin);
    } else if (value instanceof CharSequence || value instanceof Path) {
      return Scalar.ofText(value.toString(), origin);
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      return new Scalar(String.valueOf(value), false, origin);
    }
    throw new InvalidInputException(
        "a setting is a number, boolean, string, list or map, not " + value.getClass().getName());
  }
}
