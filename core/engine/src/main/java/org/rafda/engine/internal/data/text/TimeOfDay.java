package org.rafda.engine.internal.data.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times such as 9:30, 09:30:15.25, 9:30 PM and 21:30:00+01:00. */
final class TimeOfDay {
  private static final Pattern TIME =
      Pattern.compile(
          "(?<hour>\\d{1,3}):(?<minute>[0-5]\\d)(?::(?<second>[0-6]\\d(?:[.,]\\d+)?))? ?(?<half>[AP]M)? ?"
              + "(?:Z|UTC|GMT|(?<sign>[+-])(?<hours>\\d\\d):?(?<minutes>\\d\\d)?)?",
          Pattern.CASE_INSENSITIVE);

  private TimeOfDay() {}

  /** Seconds since midnight, less any offset from UTC; NaN if the text is not a time. */
  static double seconds(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      return Double.NaN;
    }
    double hour = number(time, "hour");
    String half = time.group("half");
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    }
    double offset = 60 * number(time, "hours") + number(time, "minutes");
    double minutes =
        60 * hour + number(time, "minute") + ("-".equals(time.group("sign")) ? offset : -offset);
    return 60 * minutes + number(time, "second");
  }

  private static double number(Matcher time, String group) {
    String digits = time.group(group);
    return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
  }
}
