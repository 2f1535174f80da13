package org.rafda.engine.internal.data.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rafda.engine.internal.data.table.Column;

/**
 * A date, a time of day or both, as written. Which number is the day is left open, as only a whole
 * column can tell.
 *
 * @param parts the date's numbers in the order written, with no month if that was a word
 * @param month the month if it was a word, or else 0
 * @param seconds since midnight on the clock as written, or the whole of an elapsed time
 * @param offset that of the clock from UTC, if it is written
 */
record Timestamp(List<Integer> parts, int month, double seconds, Optional<ZoneOffset> offset) {
  private static final int LONGEST = 48;
  private static final double DAY = 86_400;

  /** Two-digit years from this one on are in the 1900s, as in POSIX. */
  private static final int PIVOT_YEAR = 69;

  /**
   * Any day, and a time such as 9:30 PM or 21:30:15,25+01:00. In 9:30.25 the fields are minutes and
   * seconds, and in 9:30,25 the comma is a delimiter.
   */
  private static final Pattern TIME =
      Pattern.compile(
          "(?:(?<day>[^:]+)[ T_](?:(?<=days? )\\+)?)?(?<first>\\d{1,4}):(?<second>[0-5]\\d)(?::(?<third>[0-6]\\d))?"
              + "(?<fraction>(?:\\.|(?<=:\\d\\d:\\d\\d),)\\d+)? ?(?i)(?<half>[AP]M)? ?"
              + "(?<zone>Z|UTC|GMT|[+-](?<hours>0\\d|1[0-7]):?(?<minutes>[0-5]\\d)?)?");

  /** The days of an elapsed time, as pandas and Python write it: 2 days 01:30:00. */
  private static final Pattern DAYS = Pattern.compile("(-?\\d{1,6}) days?,?");

  private static final Pattern TOKEN = Pattern.compile("\\d+|\\p{L}+|.", Pattern.DOTALL);

  /** In a date's shape, Y is four digits, n is one or two, and w is a month's name. */
  private static final Pattern NUMBERED =
      Pattern.compile("Y([-/.])n\\1n|n([-/.])n\\2[Yn]|Y[-/M]n|n[-/]Y");

  private static final Set<String> NAMED = Set.of("nwY", "wnY", "Ywn", "nwn", "wY", "Yw", "wn");

  static Optional<Timestamp> parse(String cell) {
    if (cell.length() < 4 || cell.length() > LONGEST || Cells.digits(cell) == 0) {
      return Optional.empty();
    }
    Matcher time = TIME.matcher(cell);
    if (!cell.contains(":") || !time.matches()) {
      return on(cell, 0, Optional.empty());
    }
    String half = time.group("half");
    double first = number(time, "first");
    first = half == null ? first : first % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    double seconds = 60 * first + number(time, "second");
    if (time.group("third") != null || time.group("fraction") == null) {
      seconds = 60 * seconds + number(time, "third");
    }
    int ahead = (int) (3600 * number(time, "hours") + 60 * number(time, "minutes"));
    Optional<ZoneOffset> offset =
        Optional.ofNullable(time.group("zone"))
            .map(zone -> ZoneOffset.ofTotalSeconds(zone.startsWith("-") ? -ahead : ahead));
    String day = Objects.requireNonNullElse(time.group("day"), "0 days");
    return on(day.strip(), seconds + number(time, "fraction"), offset);
  }

  private static double number(Matcher time, String group) {
    String digits = time.group(group);
    return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
  }

  /** A time on a day, which is a date or a count of days. */
  private static Optional<Timestamp> on(String day, double seconds, Optional<ZoneOffset> offset) {
    Matcher days = DAYS.matcher(day);
    if (days.matches()) {
      double elapsed = Double.parseDouble(days.group(1)) * DAY + seconds;
      return Optional.of(new Timestamp(List.of(), 0, elapsed, offset));
    }
    List<Integer> parts = new ArrayList<>();
    StringBuilder shape = new StringBuilder();
    int month = 0;
    for (Matcher next = TOKEN.matcher(day); next.find(); ) {
      String token = next.group();
      if (Character.isDigit(token.charAt(0)) && token.length() <= 4) {
        parts.add(Integer.parseInt(token));
        shape.append(token.length() == 4 ? 'Y' : token.length() == 3 ? '?' : 'n');
      } else if (Column.monthNamed(token) > 0) {
        month = Column.monthNamed(token);
        shape.append('w');
      } else {
        shape.append(token.length() == 1 ? token : "?");
      }
    }
    boolean dated =
        month > 0
            ? NAMED.contains(shape.toString().replaceAll("[- ,./]", ""))
            : NUMBERED.matcher(shape).matches();
    if (shape.indexOf("Q") > 0 && shape.toString().matches("Y[- ]?Qn")) {
      month = Math.max(1, 3 * parts.remove(1) - 2);
    } else if (!dated || Cells.digits(day) < 2) {
      return Optional.empty();
    }
    return Optional.of(new Timestamp(parts, month, seconds, offset));
  }

  /** Seconds since 1970 in an order such as "dmy", on any other clock; NaN for no such date. */
  double read(String order, Optional<ZoneOffset> clock) {
    int shift =
        clock.isPresent() && offset.isPresent()
            ? clock.get().getTotalSeconds() - offset.get().getTotalSeconds()
            : 0;
    try {
      return (parts.isEmpty() ? 0 : DAY * (double) date(order).toEpochDay()) + seconds + shift;
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  private LocalDate date(String order) {
    List<Integer> rest = new ArrayList<>(parts);
    int last = rest.size() - 1;
    boolean yearFirst = rest.get(0) > 31 || (rest.get(last) <= 31 && order.equals("ymd"));
    int year = rest.remove(yearFirst ? 0 : last);
    year += year >= 100 ? 0 : year >= PIVOT_YEAR ? 1900 : 2000;
    boolean dayFirst = rest.size() == 2 && !yearFirst && !order.equals("mdy");
    int monthOfYear = month > 0 ? month : rest.remove(dayFirst ? 1 : 0);
    return LocalDate.of(year, monthOfYear, rest.isEmpty() ? 1 : rest.get(0));
  }
}
