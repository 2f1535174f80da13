package org.rafda.engine.internal.settings;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Scalar;

/** Reads single values by the type of their setting, never by how they look. */
final class Scalars {
  private Scalars() {}

  /** Returns the value in its one spelling, if it fits the shape. */
  static Optional<Node> normalise(Node node, Shape shape) {
    return node instanceof Scalar scalar && !scalar.isNull()
        ? read(scalar, shape)
        : Optional.empty();
  }

  private static Optional<Node> read(Scalar scalar, Shape shape) {
    if (shape instanceof Shape.Numeric numeric) {
      return scalar
          .number()
          .filter(number -> numeric.range().contains(number.doubleValue()) && fits(number, numeric))
          .map(number -> Scalar.ofNumber(number, scalar.origin()));
    }
    Optional<String> text = Optional.of(scalar.text());
    if (shape instanceof Shape.Flag) {
      text = flag(scalar.text()).map(String::valueOf);
    } else if (shape instanceof Shape.Choice choice) {
      text = text.filter(choice.names()::contains);
    }
    return text.map(spelling -> Scalar.ofText(spelling, scalar.origin()));
  }

  static boolean fits(BigDecimal number, Shape.Numeric shape) {
    long whole = shape.type() == Integer.class ? number.intValue() : number.longValue();
    return !shape.whole() || number.compareTo(BigDecimal.valueOf(whole)) == 0;
  }

  private static Optional<Boolean> flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> Optional.of(true);
      case "false", "no", "off" -> Optional.of(false);
      default -> Optional.empty();
    };
  }
}
