package org.rafda.engine.internal.data.time;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.words.Words;

/** What a column's heading suggests about its role. The values have the last word. */
public final class Headings {
  private static final Set<String> TIMES =
      Words.setOf(
          """
          time times date dates datetime timestamp year years yr decimal zeit datum jahr temps
          tiempo fecha tempo elapsed tspan mjd jd
          """);
  private static final Set<String> COUNTS =
      Words.setOf(
          """
          t index idx unnamed rownames row id n no nr i k step steps timestep sample frame tick
          iteration iter obs epoch period generation record visit cycle ms s sec second seconds
          minute minutes hour hours day days week weeks month months
          """);
  private static final Set<String> TRIALS =
      Words.setOf(
          """
          trial run trajectory traj realisation realization episode experiment replicate rep
          segment series sequence subject patient participant session id unique
          """);

  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{Nd}]+");

  private Headings() {}

  /** Whether the heading says that the column is a time. A capital T is as often a temperature. */
  public static boolean saysTime(Column column) {
    String heading = column.heading();
    return TIMES.contains(firstWord(column))
        || column.isAxis("T")
        || heading.equals("X_Value")
        || (heading.startsWith("t") && firstWord(column).equals("t"));
  }

  /** Whether the heading would suit a time or an index, though it would suit other things too. */
  public static boolean allowsTime(Column column) {
    return column.heading().isEmpty() || COUNTS.contains(firstWord(column));
  }

  /** Whether the heading is a whole word for a count or a unit of time, such as "step" or "day". */
  static boolean suggestsTime(Column column) {
    return firstWord(column).length() > 1 && allowsTime(column);
  }

  static boolean isUnnamedYear(Column column) {
    return column.heading().isEmpty() && column.isWhole(1000, 2200);
  }

  /** Whether the heading says that the column tells trajectories apart. */
  public static boolean saysTrial(Column column) {
    return TRIALS.contains(firstWord(column))
        || TRIALS.contains(firstWord(column).replace("id", ""));
  }

  /** The heading's first run of letters and digits, in lower case: "time" for "Time (s)". */
  static String firstWord(Column column) {
    Matcher word = WORD.matcher(column.heading());
    return word.find() ? word.group().toLowerCase(Locale.ROOT) : "";
  }
}
