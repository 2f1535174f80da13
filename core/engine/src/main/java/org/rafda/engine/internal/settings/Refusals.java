package org.rafda.engine.internal.settings;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.rafda.api.plugin.Kind;
import org.rafda.engine.internal.words.Names;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Scalar;

/** Says why a value or a component was refused, and guesses at the typing mistake behind it. */
final class Refusals {
  private Refusals() {}

  /** Between braces, YAML takes the tail of {@code max(a, b)} for a name. */
  static String ofBareName(String name, Shape item) {
    String remedy =
        name.contains(")")
            ? "between braces a comma ends a value, so put the whole value in quotes"
            : "give " + item.describe();
    return Mistakes.typingMistake(name)
        .orElse("'" + Names.shorten(name) + "' has no value; " + remedy);
  }

  static String ofComponent(Node type, Kind kind, List<String> allowed) {
    String hint = "";
    if (type instanceof Scalar name && !name.isNull()) {
      if (name.number().isEmpty()) {
        return Names.unknown(kind == Kind.METRIC ? "metric" : kind.key(), name.text(), allowed);
      }
      hint = "; a value needs its key, which 'rafda plugins " + kind.key() + " NAME' shows";
    }
    return "expected a name, or a mapping with a type%s. Allowed: %s"
        .formatted(hint, String.join(", ", allowed));
  }

  static String ofValue(Node node, Shape shape) {
    String expected = "expected " + shape.describe();
    if (!(node instanceof Scalar scalar)) {
      return expected + (node instanceof Mapping ? ", not a mapping" : ", not a list");
    } else if (scalar.isNull()) {
      return expected + ", but there is no value";
    } else if (shape instanceof Shape.Choice choice) {
      return Names.unknown("value", scalar.text(), choice.names());
    }
    String hint = shape instanceof Shape.Numeric numeric ? hint(scalar, numeric) : "";
    return expected + ", not '" + Names.shorten(scalar.text()) + "'" + hint;
  }

  private static String hint(Scalar scalar, Shape.Numeric shape) {
    if (scalar.text().matches("[-+]?[\\d.]+,\\d+.*")) {
      return "; write a decimal point, and no commas";
    }
    Optional<BigDecimal> huge =
        scalar.number().filter(number -> Math.abs(number.doubleValue()) > Integer.MAX_VALUE);
    return huge.isPresent() && shape.held(huge.get()).isEmpty() ? ", which is too large" : "";
  }
}
