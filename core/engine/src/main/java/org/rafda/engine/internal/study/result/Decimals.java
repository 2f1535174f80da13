package org.rafda.engine.internal.study.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;

/** Numbers as the result files spell them, the same on every Java version. */
public final class Decimals {
  private static final int PLACE_DIGITS = 12;
  private static final int SAFE_DIGITS = 15;

  private Decimals() {}

  /** Returns a short decimal that reads back as exactly this value; empty if it is not finite. */
  public static String exact(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    for (int digits = SAFE_DIGITS; ; digits++) {
      String text = rounded(value, digits);
      if (Double.parseDouble(text) == value) {
        return text;
      }
    }
  }

  /** Returns a lead time or bin without its rounding error: 0.3, not 0.30000000000000004. */
  public static String place(OptionalDouble at) {
    return Double.isFinite(at.orElse(Double.NaN)) ? rounded(at.getAsDouble(), PLACE_DIGITS) : "";
  }

  private static String rounded(double value, int digits) {
    BigDecimal decimal = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e15
        ? decimal.toPlainString()
        : decimal.toString();
  }
}
