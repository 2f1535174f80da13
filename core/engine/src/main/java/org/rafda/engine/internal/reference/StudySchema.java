package org.rafda.engine.internal.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.settings.Key;
import org.rafda.engine.internal.settings.Range;
import org.rafda.engine.internal.settings.Shape;
import org.rafda.engine.internal.study.plan.StudyKeys;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Origin;
import org.rafda.engine.internal.yaml.YamlReader;

/**
 * The JSON Schema (draft 7) of study files, for the loaded plugins. It requires no key, not even
 * {@code type}, since a method or a sweep may supply what a block leaves out.
 */
public final class StudySchema {
  private final Registry registry;

  private StudySchema(Registry registry) {
    this.registry = registry;
  }

  /** Returns the schema as JSON. */
  public static String of(Registry registry) {
    return new StudySchema(registry).root().toString();
  }

  private Json root() {
    List<Key> keys = FileKeys.ofStudy();
    Json method =
        object(
            properties(
                keys.stream().filter(key -> StudyKeys.OF_METHOD.contains(key.name())).toList()));
    Json properties = new Json();
    for (Key key : keys) {
      Json schema = property(key);
      if (key.name().equals(StudyKeys.METHODS)) {
        schema
            .with("type", "object")
            .with(
                "additionalProperties", Json.of("anyOf", List.of(method, Json.of("type", "null"))));
      } else if (key.name().equals(StudyKeys.DATA)) {
        schema.with("type", List.of("object", "string", "array")); // File names alone will do.
      } else if (key.name().equals(StudyKeys.SWEEP) || key.name().equals(StudyKeys.TUNE)) {
        schema
            .with("type", "object")
            .with("additionalProperties", Json.of("type", List.of("array", "object")));
      }
      properties.with(key.name(), schema);
    }
    Json kinds = new Json();
    for (Kind kind : Kind.values()) {
      kinds.with(kind.key(), kind(kind));
    }
    return object(properties)
        .with("$schema", "http://json-schema.org/draft-07/schema#")
        .with("title", "RAFDA study")
        .with("definitions", kinds);
  }

  /** Any component of the kind, by its name or as a mapping. */
  private Object kind(Kind kind) {
    List<Json> forms = new ArrayList<>();
    for (Component component : registry.components(kind)) {
      Json name =
          Json.of(
                  "enum",
                  Stream.of(registry.nameOf(component), registry.qualifiedName(component))
                      .distinct()
                      .toList())
              .with("description", component.help());
      List<Key> keys = new ArrayList<>(Key.allOf(component, registry));
      if (kind == Kind.METRIC) {
        keys.add(FileKeys.LABEL);
      }
      forms.add(name);
      forms.add(
          object(properties(keys).with(Mapping.TYPE, name))
              .with("title", registry.nameOf(component)));
    }
    return forms.isEmpty() ? false : Json.of("anyOf", forms);
  }

  private static Json object(Json properties) {
    return Json.of("type", "object")
        .with("properties", properties)
        .with("additionalProperties", false);
  }

  private static Json properties(List<Key> keys) {
    Json properties = new Json();
    keys.forEach(key -> properties.with(key.name(), property(key)));
    return properties;
  }

  private static Json property(Key key) {
    Json schema = value(key.shape()).with("description", key.help());
    return key.defaultValue().isEmpty()
        ? schema
        : schema.with("default", YamlReader.value(key.defaultValue(), Origin.NONE).toJava());
  }

  private static Json value(Shape shape) {
    if (shape instanceof Shape.Numeric numeric) {
      return bounded(Json.of("type", numeric.whole() ? "integer" : "number"), numeric.range());
    } else if (shape instanceof Shape.Flag) {
      return Json.of("type", "boolean");
    } else if (shape instanceof Shape.Text) {
      return Json.of("type", List.of("string", "number", "boolean"));
    } else if (shape instanceof Shape.Choice choice) {
      return Json.of("enum", choice.names());
    } else if (shape instanceof Shape.Group group) {
      Json keys = object(properties(Key.allOf(group.type())));
      return group
          .lone()
          .map(key -> Json.of("anyOf", List.of(keys, value(key.shape()))))
          .orElse(keys);
    } else if (shape instanceof Shape.Part part) {
      // Draft 7 ignores a description that stands beside a reference.
      return Json.of("allOf", List.of(Json.of("$ref", "#/definitions/" + part.kind().key())));
    } else if (shape instanceof Shape.Named named) {
      return Json.of("type", "object").with("additionalProperties", value(named.item()));
    } else if (shape instanceof Shape.Many many) {
      return Json.of(
          "anyOf",
          List.of(Json.of("type", "array").with("items", value(many.item())), value(many.item())));
    }
    return new Json();
  }

  private static Json bounded(Json number, Range range) {
    if (Double.isFinite(range.min())) {
      number.with("minimum", range.min());
    }
    if (Double.isFinite(range.above())) {
      number.with("exclusiveMinimum", range.above());
    }
    return Double.isFinite(range.max()) ? number.with("maximum", range.max()) : number;
  }
}
