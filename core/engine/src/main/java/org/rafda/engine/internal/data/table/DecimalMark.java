package org.rafda.engine.internal.data.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two ways to write a number: 1,234.5 and 1.234,5. */
public enum DecimalMark {
  /** As in 1,234.5. */
  POINT('.', ','),
  /** As in 1.234,5. */
  COMMA(',', '.');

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
   * {@link #parse}. The library is given only what it takes, as it is slow to refuse.
   *
   * @return where it ends, or −1 if it is anything else or needs more care
   */
  public int scan(String text, int from, int limit, double[] values, int index) {
    int first = past("-", text, from, limit);
    int end = pastDigits(text, first, limit);
    if (end < limit && text.charAt(end) == mark) {
      first = end + 1;
      end = pastDigits(text, first, limit);
    }
    if (end > first && past("eE", text, end, limit) > end) {
      first = past("+-", text, end + 1, limit);
      end = pastDigits(text, first, limit);
    }
    if (end == first) {
      return -1;
    }
    values[index] =
        this == POINT
            ? JavaDoubleParser.parseDouble(text, from, end - from)
            : JavaDoubleParser.parseDouble(text.substring(from, end).replace(mark, '.'));
    return end;
  }

  private static int past(String anyOf, String text, int at, int limit) {
    return at < limit && anyOf.indexOf(text.charAt(at)) >= 0 ? at + 1 : at;
  }

  private static int pastDigits(String text, int from, int limit) {
    int at = from;
    while (at < limit && (char) (text.charAt(at) - '0') <= 9) {
      at++;
    }
    return at;
  }

  public char character() {
    return mark;
  }
}
