package org.rafda.engine.internal.data.table;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A time or a trial as output shows it.
 *
 * @param text for CSV: a date as a date, and a name as the file gives it
 * @param number for arrays: a date as seconds since 1970, and a name as its rank from 1
 */
public record Label(String text, double number) {
  /** A number, with no more digits than sums of times can keep. */
  public static Label of(double number) {
    if (!Double.isFinite(number)) {
      return new Label("", Double.NaN);
    }
    BigDecimal exact = BigDecimal.valueOf(number);
    BigDecimal rounded = number == Math.rint(number) ? exact : exact.round(new MathContext(15));
    return new Label(rounded.stripTrailingZeros().toPlainString(), rounded.doubleValue());
  }

  /** Whether it is a date with a year. */
  public boolean isDate() {
    return text.matches("[-+]?\\d{4,}-\\d\\d-\\d\\d.*");
  }
}
