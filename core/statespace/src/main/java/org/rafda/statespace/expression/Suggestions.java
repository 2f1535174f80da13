package org.rafda.statespace.expression;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Words for a name that an expression may not use. */
final class Suggestions {
  private static final int LONGEST = 40;
  private static final int MOST_LISTED = 30;

  private Suggestions() {}

  /** Returns, say, "unknown name 'sgma'; did you mean 'sigma'? Allowed: x, sigma". */
  static String unknown(String what, String name, Collection<String> allowed) {
    String guess =
        product(name, allowed)
            .or(() -> nearest(name, allowed).map(Token::spell))
            .map(near -> "; did you mean " + quote(near) + "?")
            .orElse(".");
    String listed =
        allowed.stream().limit(MOST_LISTED).map(Token::spell).collect(Collectors.joining(", "));
    String rest = allowed.size() > MOST_LISTED ? ", ..." : "";
    String choices = allowed.isEmpty() ? "only numbers" : listed + rest;
    return "unknown %s %s%s Allowed: %s".formatted(what, quote(name), guess, choices);
  }

  static String quote(String text) {
    String line = text.replaceAll("\\p{Cc}", " ");
    return "'" + (line.length() > LONGEST ? line.substring(0, LONGEST) + "..." : line) + "'";
  }

  /** On paper, xy is a product. */
  private static Optional<String> product(String name, Collection<String> allowed) {
    return IntStream.range(1, Math.min(name.length(), LONGEST))
        .filter(i -> allowed.contains(name.substring(0, i)) && allowed.contains(name.substring(i)))
        .mapToObj(i -> name.substring(0, i) + "*" + name.substring(i))
        .findFirst();
  }

  private static Optional<String> nearest(String name, Collection<String> allowed) {
    return allowed.stream()
        .filter(valid -> Math.max(name.length(), valid.length()) <= LONGEST)
        .filter(valid -> 3 * edits(name, valid) <= 2 * Math.max(name.length(), valid.length()))
        .min(Comparator.comparingInt(valid -> edits(name, valid)));
  }

  /** Returns Levenshtein's distance, whatever the case. */
  private static int edits(String typed, String valid) {
    return LevenshteinDistance.getDefaultInstance()
        .apply(typed.toLowerCase(Locale.ROOT), valid.toLowerCase(Locale.ROOT));
  }
}
