package org.rafda.engine.internal.words;

import com.google.errorprone.annotations.FormatMethod;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.rafda.api.InvalidInputException;

/** Values as they stand in a message. */
public final class Words {
  private static final int QUOTED_LENGTH = 40;

  private Words() {}

  /** Returns the error for bad input, whose message has some values filled in. */
  @FormatMethod
  public static InvalidInputException refusal(String format, Object... values) {
    return new InvalidInputException(format.formatted(values));
  }

  /** Text from the file, made short and printable for a message. */
  public static String quote(String text) {
    String start = text.substring(0, Math.min(text.length(), QUOTED_LENGTH));
    return "'" + start.replaceAll("\\p{Cc}", " ") + (text.length() > QUOTED_LENGTH ? "...'" : "'");
  }

  /** A number for a message, with no needless digits. */
  public static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** A count and its noun, such as "1 row" or "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Names for a message, cut short if there are many. */
  public static String names(List<String> names) {
    return names.size() <= 16
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, 12)) + " and " + (names.size() - 12) + " more";
  }

  /** Returns a number of bytes in words, such as {@code 1.2 GB}. */
  public static String size(long bytes) {
    return bytes < 1e9
        ? Math.max(1, Math.round(bytes / 1e6)) + " MB"
        : String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
  }

  /** The words of a text, between its blanks and line ends. */
  public static Set<String> setOf(String text) {
    return Set.of(text.strip().split("\\s+", -1));
  }
}
