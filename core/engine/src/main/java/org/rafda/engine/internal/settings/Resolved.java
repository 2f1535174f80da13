package org.rafda.engine.internal.settings;

import com.google.common.collect.Maps;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.rafda.api.plugin.Component;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Origin;

/**
 * A value that a {@link Resolver} has passed.
 *
 * @param node it with its defaults filled in. Every component has its {@code type}, keys are in
 *     their record's order and each number has one spelling, so resolving it again changes nothing
 * @param maker makes its Java value, or nothing once the reason is among the mistakes
 */
public record Resolved(Node node, Function<Builder, Optional<?>> maker) {
  /** Builds the components that are named in settings, the innermost first. */
  @FunctionalInterface
  public interface Builder {
    /**
     * Returns a component, or nothing once the reason is among the mistakes.
     *
     * @param settings its whole block, which makes its settings record
     */
    Optional<?> build(Component component, Resolved settings, String path);
  }

  /** Returns the Java value, or nothing once the reason is among the mistakes. */
  public Optional<?> make(Builder builder) {
    return maker.apply(builder);
  }

  /** Joins values in a mapping, which makes a map. All are tried, so that every mistake is met. */
  static Resolved mapping(Map<String, Resolved> entries, Origin origin) {
    return new Resolved(
        new Mapping(Maps.transformValues(entries, Resolved::node), origin),
        builder -> {
          Map<String, Object> made = new LinkedHashMap<>();
          entries.forEach((name, each) -> each.make(builder).ifPresent(it -> made.put(name, it)));
          return Optional.of(Collections.unmodifiableMap(made))
              .filter(all -> all.size() == entries.size());
        });
  }

  /** Returns what goes on to make something of this one's map. */
  Resolved then(Node shown, Function<Map<?, ?>, Optional<?>> next) {
    return new Resolved(
        shown, builder -> make(builder).flatMap(map -> next.apply((Map<?, ?>) map)));
  }
}
