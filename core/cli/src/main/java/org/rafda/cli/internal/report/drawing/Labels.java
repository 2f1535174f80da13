package org.rafda.cli.internal.report.drawing;

import java.math.BigDecimal;
import java.math.MathContext;

/** Words and numbers as a figure shows them, in any locale. */
final class Labels {
  private Labels() {}

  /** Returns one line that XML can hold, shortened in the middle to {@code most} characters. */
  static String text(String words, int most) {
    int[] letters = words.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ").codePoints().toArray();
    if (letters.length <= most) {
      return new String(letters, 0, letters.length);
    }
    int half = (most - 1) / 2;
    return new String(letters, 0, half) + "…" + new String(letters, letters.length - half, half);
  }

  /** Returns a finite value to some significant digits. */
  static String number(double value, int digits) {
    return number(new BigDecimal(value).round(new MathContext(digits)));
  }

  /** Returns a number in full, with an exponent if it is very large or small. */
  static String number(BigDecimal value) {
    BigDecimal brief = value.stripTrailingZeros();
    int exponent = brief.precision() - brief.scale() - 1;
    String text =
        exponent >= -3 && exponent < 6
            ? brief.toPlainString()
            : brief.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    return text.replace('-', '−');
  }
}
