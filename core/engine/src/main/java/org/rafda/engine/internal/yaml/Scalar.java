package org.rafda.engine.internal.yaml;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * One value, as it was spelt.
 *
 * @param text the value without its quotes
 * @param quoted whether it was marked as text, so that it cannot mean null
 * @param origin where it was written
 */
public record Scalar(String text, boolean quoted, Origin origin) implements Node {
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
  private static final Pattern NUMBER =
      Pattern.compile(
          "[-+]?(\\d[\\d_]{0,400}(\\.\\d{0,400})?|\\.\\d{1,400})([eEdD][-+]?\\d{1,3})?");

  /** Returns text, quoted only if it would otherwise mean null. */
  public static Scalar ofText(String text, Origin origin) {
    return new Scalar(text, NULLS.contains(text), origin);
  }

  /** Returns a number in one spelling, so that equal settings have equal text. */
  public static Scalar ofNumber(BigDecimal number, Origin origin) {
    BigDecimal least = number.stripTrailingZeros();
    boolean plain = least.scale() <= 0 && least.precision() - least.scale() < 20;
    return new Scalar(
        plain ? least.toPlainString() : least.toString().replace('E', 'e'), false, origin);
  }

  /** Returns it in the one spelling of its number, if it is one. */
  public Scalar normalised() {
    return number().map(number -> ofNumber(number, origin)).orElse(this);
  }

  @Override
  public boolean isNull() {
    return !quoted && NULLS.contains(text);
  }

  /** Reads a decimal number. Unlike in YAML 1.1, {@code 4e-5} is one and {@code 010} is ten. */
  public Optional<BigDecimal> number() {
    String spelling = text.strip().replace('−', '-');
    return NUMBER.matcher(spelling).matches()
        ? Optional.of(new BigDecimal(spelling.replace("_", "").replaceAll("[dD]", "e")))
        : Optional.empty();
  }

  @Override
  public Object toJava() {
    if (quoted) {
      return text;
    }
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return Boolean.valueOf(text);
    }
    return number().map(Scalar::narrowest).orElse(text);
  }

  private static Object narrowest(BigDecimal number) {
    if (number.compareTo(BigDecimal.valueOf(number.intValue())) == 0) {
      return number.intValue();
    }
    if (number.compareTo(BigDecimal.valueOf(number.longValue())) == 0) {
      return number.longValue();
    }
    return number.doubleValue();
  }
}
