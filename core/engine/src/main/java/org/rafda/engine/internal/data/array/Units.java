package org.rafda.engine.internal.data.array;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells another unit from another spelling, such as "m/s" for "m s-1". */
final class Units {
  private static final Pattern FACTOR = Pattern.compile("(/)?\\s*([\\p{L}%]+|[\\d.]+)(-?\\d+)?");

  /** The usual symbol for each pattern of names. */
  private static final Map<String, String> SYMBOLS =
      Map.of(
          "degC", "(?i)(deg(ree)?s?)?c(elsius)?",
          "K", "(?i)(deg(ree)?s?)?k(elvins?)?",
          "m", "(?i)met(er|re)s?",
          "s", "(?i)sec(ond)?s?",
          "d", "(?i)days?",
          "Pa", "(?i)pascals?",
          "hPa", "mb|m(illi)?bars?",
          "%", "(?i)percent");

  private Units() {}

  /** Whether both are given, and are not known to be the same. */
  static boolean differ(String one, String other) {
    return !one.isEmpty() && !other.isEmpty() && !powers(one).equals(powers(other));
  }

  private static Map<String, Double> powers(String units) {
    Map<String, Double> powers = new HashMap<>();
    Matcher factor =
        FACTOR.matcher(
            units.replaceAll("\\*\\*|[_^]|(?i)(deg(ree)?s?) ", "").replace(" per ", "/"));
    while (factor.find()) {
      String name = factor.group(2);
      double power = factor.group(3) == null ? 1 : Double.parseDouble(factor.group(3));
      Stream<String> symbols = SYMBOLS.keySet().stream().filter(s -> name.matches(SYMBOLS.get(s)));
      powers.merge(
          symbols.findAny().orElse(name), factor.group(1) == null ? power : -power, Double::sum);
    }
    return powers;
  }
}
