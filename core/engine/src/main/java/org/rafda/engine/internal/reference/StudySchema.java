package org.rafda.engine.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  /** Returns the schema as JSON. */
  public String json() {
    Json kinds = new Json();
    Arrays.stream(Kind.values()).forEach(kind -> kinds.with(kind.key(), kind(kind)));
    Json properties = new Json();
    FileKeys.ofStudy().forEach(key -> properties.with(key.name(), topLevel(key)));
    return object(properties)
        .with("$schema", "http://json-schema.org/draft-07/schema#")
        .with("title", "RAFDA study")
        .with("definitions", kinds)
        .toString();
  }

  /** The blocks that no record describes have rules of their own. */
  private static Json topLevel(Key key) {
    Json schema = property(key);
    return switch (key.name()) {
      case StudyKeys.METHODS -> names(schema, anyOf(method(), Json.of("type", "null")));
      case StudyKeys.SWEEP, StudyKeys.TUNE ->
          names(schema, Json.of("type", List.of("array", "object")));
      // File names alone will do.
      case StudyKeys.DATA -> schema.with("type", List.of("object", "string", "array"));
      default -> schema;
    };
  }

  private static Json method() {
    List<Key> keys = FileKeys.ofStudy();
    keys.removeIf(key -> !StudyKeys.OF_METHOD.contains(key.name()));
    return object(properties(keys));
  }

  private static Json names(Json schema, Json value) {
    return schema.with("type", "object").with("additionalProperties", value);
  }

  private static Json anyOf(Json... forms) {
    return Json.of("anyOf", List.of(forms));
  }

  /** Any component of the kind, by its name or as a mapping. */
  private Object kind(Kind kind) {
    List<Json> forms = new ArrayList<>();
    for (Component component : registry.components(kind)) {
      String title = registry.nameOf(component);
      List<String> names = Stream.of(title, registry.qualifiedName(component)).distinct().toList();
      Json name = Json.of("enum", names).with("description", component.help());
      List<Key> keys = new ArrayList<>(Key.allOf(component, registry));
      if (kind == Kind.METRIC) {
        keys.add(FileKeys.LABEL);
      }
      forms.add(name);
      forms.add(object(properties(keys).with(Mapping.TYPE, name)).with("title", title));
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
    return key.fallback(Origin.NONE).map(it -> schema.with("default", it.toJava())).orElse(schema);
  }

  private static Json value(Shape shape) {
    if (shape instanceof Shape.Numeric numeric) {
      return bounded(Json.of("type", numeric.whole() ? "integer" : "number"), numeric.bounds());
    } else if (shape instanceof Shape.Flag) {
      return Json.of("type", "boolean");
    } else if (shape instanceof Shape.Text) {
      return Json.of("type", List.of("string", "number", "boolean"));
    } else if (shape instanceof Shape.Choice choice) {
      return Json.of("enum", choice.names());
    } else if (shape instanceof Shape.Group group) {
      Json keys = object(properties(Key.allOf(group.type())));
      return group.lone().map(key -> anyOf(keys, value(key.shape()))).orElse(keys);
    } else if (shape instanceof Shape.Part part) {
      // Draft 7 ignores a description that stands beside a reference.
      return Json.of("allOf", List.of(Json.of("$ref", "#/definitions/" + part.kind().key())));
    } else if (shape instanceof Shape.Named named) {
      return names(new Json(), value(named.item()));
    } else if (shape instanceof Shape.Many many) {
      return anyOf(Json.of("type", "array").with("items", value(many.item())), value(many.item()));
    }
    return new Json();
  }

  private static Json bounded(Json number, Setting range) {
    if (Double.isFinite(range.min())) {
      number.with("minimum", range.min());
    }
    if (Double.isFinite(range.above())) {
      number.with("exclusiveMinimum", range.above());
    }
    return Double.isFinite(range.max()) ? number.with("maximum", range.max()) : number;
  }
}
