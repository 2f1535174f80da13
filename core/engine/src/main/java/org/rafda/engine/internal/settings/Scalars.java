package org.rafda.engine.internal.settings;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Scalar;

/** Reads single values by the type of their setting, never by how they look. */
final class Scalars {
  private Scalars() {}

  /** Returns the value in its one spelling, or gives the reason why it does not fit the shape. */
  static Node normalise(Node node, Shape shape, Consumer<String> refusal) {
    Optional<Scalar> read =
        node instanceof Scalar scalar && !scalar.isNull() ? read(scalar, shape) : Optional.empty();
    if (read.isEmpty()) {
      refusal.accept(reason(node, shape));
    }
    return read.isPresent() ? read.get() : node;
  }

  private static Optional<Scalar> read(Scalar scalar, Shape shape) {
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

  private static boolean fits(BigDecimal number, Shape.Numeric shape) {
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

  private static String reason(Node node, Shape shape) {
    if (node instanceof Scalar scalar && !scalar.isNull()) {
      if (shape instanceof Shape.Choice choice) {
        return Names.unknown("value", scalar.text(), choice.names());
      }
      if (shape instanceof Shape.Numeric numeric) {
        return expected(shape, node) + hint(scalar, numeric);
      }
    }
    return expected(shape, node);
  }

  private static String hint(Scalar scalar, Shape.Numeric shape) {
    if (scalar.text().matches("[-+]?[\\d.]+,\\d+.*")) {
      return "; write a decimal point, and no commas";
    }
    boolean huge =
        scalar
            .number()
            .filter(number -> Math.abs(number.doubleValue()) > Integer.MAX_VALUE)
            .filter(number -> !fits(number, shape) || Double.isInfinite(number.doubleValue()))
            .isPresent();
    return huge ? ", which is too large" : "";
  }

  /** Returns, say, "expected a number above 0, not a list". */
  static String expected(Shape shape, Node found) {
    String words;
    if (found instanceof Scalar scalar) {
      words =
          scalar.isNull() ? "but there is no value" : "not '" + Names.shorten(scalar.text()) + "'";
    } else {
      words = found instanceof Mapping ? "not a mapping" : "not a list";
    }
    return "expected " + shape.describe() + ", " + words;
  }
}
