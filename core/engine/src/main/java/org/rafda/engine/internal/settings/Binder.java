package org.rafda.engine.internal.settings;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.plugin.Kind;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Scalar;
import org.rafda.engine.internal.yaml.Sequence;

/** Makes settings records from trees that a {@link Resolver} has passed. */
public final class Binder {
  /** Builds the components that are nested in settings. */
  @FunctionalInterface
  public interface Parts {
    /** Returns the component, or nothing once the reason is among the mistakes. */
    Optional<?> build(Node resolved, String path, Kind kind);
  }

  private final Parts parts;
  private final Mistakes mistakes;

  /** Creates a binder that records a record's own refusal of its values as a mistake. */
  public Binder(Parts parts, Mistakes mistakes) {
    this.parts = parts;
    this.mistakes = mistakes;
  }

  /** Returns the record, or nothing once the reason is among the mistakes. */
  public <T extends Record> Optional<T> bind(Node resolved, String path, Class<T> type) {
    Mapping given = Mapping.ofComponent(resolved);
    List<Key> keys = Key.allOf(type);
    List<Object> fields = new ArrayList<>();
    for (Key key : keys) {
      Optional<Node> node = given.get(key.name());
      Optional<?> value =
          node.flatMap(it -> value(it, Mistakes.join(path, key.name()), key.shape()));
      if (value.isPresent() == node.isPresent()) {
        fields.add(key.optional() ? value : value.orElseThrow());
      }
    }
    return fields.size() == keys.size()
        ? construct(type, fields, resolved, path)
        : Optional.empty();
  }

  private Optional<?> value(Node node, String path, Shape shape) {
    if (shape instanceof Shape.Part part) {
      return parts.build(node, path, part.kind());
    } else if (shape instanceof Shape.Group group) {
      Optional<Node> whole =
          group
              .lone()
              .filter(key -> node instanceof Scalar)
              .map(key -> Mapping.empty(node.origin()).with(key.name(), node));
      return bind(whole.orElse(node), path, group.type());
    } else if (shape instanceof Shape.Many many) {
      return list(node, path, many.item());
    } else if (shape instanceof Shape.Named named) {
      return map(((Mapping) node).entries(), path, named.item());
    }
    return Optional.of(scalar(((Scalar) node).text(), shape));
  }

  private Optional<?> list(Node node, String path, Shape shape) {
    Map<String, Node> items = node instanceof Sequence list ? list.numbered() : Map.of("", node);
    return map(items, path, shape).map(values -> List.copyOf(values.values()));
  }

  private Optional<Map<String, Object>> map(Map<String, Node> items, String path, Shape shape) {
    Map<String, Object> values = new LinkedHashMap<>();
    items.forEach(
        (name, item) ->
            value(item, Mistakes.join(path, name), shape).ifPresent(it -> values.put(name, it)));
    return values.size() == items.size()
        ? Optional.of(Collections.unmodifiableMap(values))
        : Optional.empty();
  }

  private static Object scalar(String text, Shape shape) {
    if (shape instanceof Shape.Numeric numeric) {
      if (numeric.type() == Integer.class) {
        return Integer.valueOf(text);
      }
      return numeric.whole() ? (Object) Long.valueOf(text) : Double.valueOf(text);
    } else if (shape instanceof Shape.Choice choice) {
      return choice.type().getEnumConstants()[choice.names().indexOf(text)];
    }
    return shape instanceof Shape.Flag ? Boolean.valueOf(text) : text;
  }

  private <T> Optional<T> construct(Class<T> type, List<Object> fields, Node node, String path) {
    try {
      Constructor<T> constructor =
          type.getDeclaredConstructor(
              Arrays.stream(type.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return Optional.of(constructor.newInstance(fields.toArray()));
    } catch (InvocationTargetException e) {
      Throwable cause = e.getCause();
      if (cause instanceof InvalidInputException || cause instanceof IllegalArgumentException) {
        mistakes.add(node.origin(), path, String.valueOf(cause.getMessage()));
        return Optional.empty();
      }
      throw new IllegalStateException(type.getName() + " failed: " + cause, cause);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot construct " + type.getName(), e);
    }
  }
}
