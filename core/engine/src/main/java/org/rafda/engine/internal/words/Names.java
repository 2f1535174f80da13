package org.rafda.engine.internal.words;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.rafda.api.InvalidInputException;

/** Words for a name that is not among the valid ones. */
public final class Names {
  private static final int LONGEST = 60;

  private Names() {}

  /** Returns, say, "unknown key 'bta'; did you mean 'beta'? Allowed: beta, compress". */
  public static String unknown(String what, String name, Collection<String> allowed) {
    String shown = shorten(name);
    String guess =
        nearest(shown, allowed).map(near -> "; did you mean '" + near + "'?").orElse(".");
    String listed = allowed.isEmpty() ? "none" : String.join(", ", allowed);
    return "unknown %s '%s'%s Allowed: %s".formatted(what, shown, guess, listed);
  }

  /** Returns those words as an error. */
  public static InvalidInputException refusal(
      String what, String name, Collection<String> allowed) {
    return new InvalidInputException(unknown(what, name, allowed));
  }

  /** Returns text on one line, cut short if it is long. */
  public static String shorten(String text) {
    String line = text.replace('\n', ' ');
    return line.length() > LONGEST ? line.substring(0, LONGEST) + "..." : line;
  }

  /** Returns the closest name, unless it is too far to be what was meant. */
  private static Optional<String> nearest(String name, Collection<String> allowed) {
    String typed = name.toLowerCase(Locale.ROOT);
    return allowed.stream()
        .filter(valid -> resembles(typed, valid.toLowerCase(Locale.ROOT)))
        .min(Comparator.comparingInt(valid -> distance(typed, valid.toLowerCase(Locale.ROOT))));
  }

  private static boolean resembles(String a, String b) {
    return 2 * distance(a, b) <= Math.max(a.length(), b.length())
        || (Math.min(a.length(), b.length()) > 2 && (a.contains(b) || b.contains(a)));
  }

  /** Counts insertions, deletions, substitutions and swaps of neighbours. */
  private static int distance(String a, String b) {
    return new DamerauLevenshteinDistance().apply(a, b);
  }
}
