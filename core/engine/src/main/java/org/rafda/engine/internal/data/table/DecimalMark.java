package org.rafda.engine.internal.data.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two ways to write a number: 1,234.5 and 1.234,5. */
public enum DecimalMark {
  /** As in 1,234.5. */
  POINT('.', ','),
  /** As in 1.234,5. */
  COMMA(',', '.');

  /** Digits below this have room for one more in an unsigned long. */
  private static final long ROOM = 1_000_000_000_000_000_000L;

  private final char mark;

  /**
   * Fortran writes D for a double's exponent, and drops the letter to make room for a third digit.
   */
  private final Pattern careful;

  /** The digits before the mark, in groups of three. */
  private final Pattern thousands;

  DecimalMark(char mark, char groupMark) {
    this.mark = mark;
    String fraction = mark == '.' ? "\\.\\d*+" : ",\\d++";
    careful =
        Pattern.compile(
            "[-+]?(?=[.,]?\\d)\\d*+(?:%1$s[-+]\\d{3}|(?:%1$s)?(?:[eEdD][-+]?\\d++)?)"
                .formatted(fraction));
    thousands =
        Pattern.compile(
            "[-+\u2212]?[1-9]\\d{0,2}(?:[%s '\u00a0\u202f\u2009\u2019]\\d{3})++(?=$|[%s])"
                .formatted(groupMark, mark));
  }

  /**
   * The value of a cell, or NaN if it is not a number. Fortran's exponents (1D-3, 1.0-100), the
   * typographic minus and separators between thousands are understood.
   */
  public double parse(String cell) {
    double value = ungrouped(cell);
    if (!Double.isNaN(value)) {
      return value;
    }
    Matcher whole = thousands.matcher(cell);
    return whole.lookingAt()
        ? ungrouped(whole.group().replaceAll("(?<=\\d)\\D", "") + cell.substring(whole.end()))
        : Double.NaN;
  }

  /** As {@link #parse}, but NaN for a number with separators between its thousands. */
  public double ungrouped(String cell) {
    double[] plain = new double[1];
    if (scan(cell, 0, cell.length(), plain, 0) == cell.length()) {
      return plain[0];
    }
    String text = cell.replace('\u2212', '-');
    return careful.matcher(text).matches()
        ? Double.parseDouble(text.replace(mark, '.').replaceFirst("[dD]|(?<=[\\d.])(?=[-+])", "e"))
        : Double.NaN;
  }

  /**
   * Reads a number as programs write it, from a place in a text up to a limit, to the same value as
   * {@link #parse}.
   *
   * @return where it ends, or −1 if it is anything else or needs more care
   */
  public int scan(String text, int from, int limit, double[] values, int index) {
    boolean negative = from < limit && text.charAt(from) == '-';
    int first = negative ? from + 1 : from;
    int at = first;
    int fraction = -1;
    long digits = 0;
    for (; at < limit; at++) {
      char c = text.charAt(at);
      if (isDigit(c) && digits >= 0 && digits < ROOM) {
        digits = 10 * digits + (c - '0');
      } else if (c == mark && fraction < 0) {
        fraction = at + 1;
      } else {
        break;
      }
    }
    if (at == first || at == fraction || (at < limit && isDigit(text.charAt(at)))) {
      return -1;
    }
    int exponent = fraction < 0 ? 0 : fraction - at;
    if (at + 1 < limit && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
      char sign = text.charAt(++at);
      int start = sign == '-' || sign == '+' ? ++at : at;
      int power = 0;
      for (; at < limit && at < start + 3 && isDigit(text.charAt(at)); at++) {
        power = 10 * power + (text.charAt(at) - '0');
      }
      if (at == start) {
        return -1;
      }
      exponent += sign == '-' ? -power : power;
    }
    double size = Decimals.nearest(digits, exponent);
    values[index] = negative ? -size : size;
    return Double.isNaN(size) ? -1 : at;
  }

  /** Returns the mark itself. */
  public char character() {
    return mark;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
