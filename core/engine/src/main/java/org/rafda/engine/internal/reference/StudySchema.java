package org.rafda.engine.internal.reference;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Setting;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.settings.Key;
import org.rafda.engine.internal.settings.Shape;
import org.rafda.engine.internal.study.plan.StudyKeys;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Origin;

/**
 * The JSON Schema (draft 7) of study files, for the loaded plugins. It requires no key, not even
 * {@code type}, since a method or a sweep may supply what a block leaves out.
 */
public record StudySchema(Registry registry) {
  /** Returns the schema as JSON, in ASCII alone, which survives any shell's redirection. */
  public String json() {
    Map<String, Object> kinds = new LinkedHashMap<>();
    Arrays.stream(Kind.values()).forEach(kind -> kinds.put(kind.key(), kind(kind)));
    Map<String, Object> schema = object(properties(FileKeys.ofStudy(), StudySchema::topLevel));
    schema.put("$schema", "http://json-schema.org/draft-07/schema#");
    schema.put("title", "RAFDA study");
    schema.put("definitions", kinds);
    String text =
        new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(schema);
    return text.chars()
        .mapToObj(c -> c <= '~' ? Character.toString(c) : "\\u%04x".formatted(c))
        .collect(Collectors.joining("", "", "\n"));
  }

  /** The blocks that no record describes have rules of their own. */
  private static Map<String, ?> topLevel(Key key) {
    Map<String, ?> schema = property(key);
    return switch (key.name()) {
      case StudyKeys.METHODS -> names(schema, anyOf(method(), Map.of("type", "null")));
      case StudyKeys.SWEEP, StudyKeys.TUNE ->
          names(schema, Map.of("type", List.of("array", "object")));
      // File names alone will do.
      case StudyKeys.DATA -> with(schema, "type", List.of("object", "string", "array"));
      default -> schema;
    };
  }

  private static Object method() {
    List<Key> keys = FileKeys.ofStudy();
    keys.removeIf(key -> !StudyKeys.OF_METHOD.contains(key.name()));
    return object(properties(keys, StudySchema::property));
  }

  /** Any component of the kind, by its name or as a mapping. */
  private Object kind(Kind kind) {
    List<Object> forms = new ArrayList<>();
    for (Component component : registry.components(kind)) {
      String title = registry.nameOf(component);
      List<String> names = Stream.of(title, registry.qualifiedName(component)).distinct().toList();
      Object name = ImmutableMap.of("enum", names, "description", component.help());
      List<Key> keys = new ArrayList<>(Key.allOf(component, registry));
      if (kind == Kind.METRIC) {
        keys.add(FileKeys.LABEL);
      }
      Map<String, ?> properties = with(properties(keys, StudySchema::property), Mapping.TYPE, name);
      Collections.addAll(forms, name, with(object(properties), "title", title));
    }
    return forms.isEmpty() ? false : anyOf(forms.toArray());
  }

  private static Map<String, ?> properties(List<Key> keys, Function<Key, ?> schema) {
    return keys.stream()
        .collect(ImmutableMap.toImmutableMap(Key::name, schema, (first, last) -> last));
  }

  private static Map<String, ?> property(Key key) {
    Map<String, Object> schema = with(value(key.shape()), "description", key.help());
    key.fallback(Origin.NONE).ifPresent(fallback -> schema.put("default", fallback.toJava()));
    return schema;
  }

  private static Map<String, ?> value(Shape shape) {
    if (shape instanceof Shape.Numeric numeric) {
      Setting range = numeric.bounds();
      var bounds =
          ImmutableMap.of(
              "minimum", range.min(), "exclusiveMinimum", range.above(), "maximum", range.max());
      String type = numeric.whole() ? "integer" : "number";
      return with(Maps.filterValues(bounds, Double::isFinite), "type", type);
    } else if (shape instanceof Shape.Flag) {
      return Map.of("type", "boolean");
    } else if (shape instanceof Shape.Text) {
      return Map.of("type", List.of("string", "number", "boolean"));
    } else if (shape instanceof Shape.Choice choice) {
      return Map.of("enum", choice.names());
    } else if (shape instanceof Shape.Group group) {
      Map<String, ?> keys = object(properties(Key.allOf(group.type()), StudySchema::property));
      return group.lone().isEmpty() ? keys : anyOf(keys, value(group.lone().get().shape()));
    } else if (shape instanceof Shape.Part part) {
      // Draft 7 ignores a description that stands beside a reference.
      return Map.of("allOf", List.of(Map.of("$ref", "#/definitions/" + part.kind().key())));
    } else if (shape instanceof Shape.Named named) {
      return names(Map.of(), value(named.item()));
    } else if (shape instanceof Shape.Many many) {
      Object item = value(many.item());
      return anyOf(ImmutableMap.of("type", "array", "items", item), item);
    }
    return Map.of();
  }

  private static Map<String, Object> object(Map<String, ?> properties) {
    return names(Map.of("properties", properties), false);
  }

  /** An object whose other names have values of one schema. */
  private static Map<String, Object> names(Map<String, ?> schema, Object value) {
    return with(with(schema, "type", "object"), "additionalProperties", value);
  }

  private static Map<String, ?> anyOf(Object... forms) {
    return Map.of("anyOf", List.of(forms));
  }

  private static Map<String, Object> with(Map<String, ?> schema, String name, Object value) {
    Map<String, Object> longer = new LinkedHashMap<>(schema);
    longer.put(name, value);
    return longer;
  }
}
