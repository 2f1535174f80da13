package org.rafda.engine.internal.data.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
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
 * @param time the time of day, or the whole of an elapsed time
 */
record Timestamp(List<Integer> parts, int month, TimeOfDay time) {
  private static final int LONGEST = 48;
  private static final int SECONDS_A_DAY = 86_400;

  /** Two-digit years from this one on are in the 1900s, as in POSIX. */
  private static final int PIVOT_YEAR = 69;

  /** An elapsed time as pandas and Python write it: 2 days 01:30:00. */
  private static final Pattern DAYS = Pattern.compile("(-?\\d{1,6}) days?(?:,? \\+?(.+))?");

  private static final Pattern TOKEN = Pattern.compile("\\d+|\\p{L}+|.", Pattern.DOTALL);

  /** In a date's shape, Y is four digits, n is one or two, and w is a month's name. */
  private static final Pattern NUMBERED =
      Pattern.compile("Y([-/.])n\\1n|n([-/.])n\\2[Yn]|Y[-/M]n|n[-/]Y");

  private static final Set<String> NAMED = Set.of("nwY", "wnY", "Ywn", "nwn", "wY", "Yw", "wn");

  static Optional<Timestamp> parse(String cell) {
    if (cell.length() < 4 || cell.length() > LONGEST) {
      return Optional.empty();
    }
    if (cell.contains(" day")) {
      return elapsed(DAYS.matcher(cell));
    }
    if (Cells.digits(cell) < 2) {
      return Optional.empty();
    }
    int colon = cell.indexOf(':');
    if (colon < 0) {
      return date(cell, TimeOfDay.MIDNIGHT);
    }
    int start = colon;
    while (start > 0 && Character.isDigit(cell.charAt(start - 1))) {
      start--;
    }
    Optional<TimeOfDay> time = TimeOfDay.parse(cell.substring(start));
    if (time.isEmpty() || (start > 0 && " T_".indexOf(cell.charAt(start - 1)) < 0)) {
      return Optional.empty();
    }
    return start == 0
        ? Optional.of(new Timestamp(List.of(), 0, time.get()))
        : date(cell.substring(0, start - 1).strip(), time.get());
  }

  private static Optional<Timestamp> elapsed(Matcher days) {
    if (!days.matches()) {
      return Optional.empty();
    }
    double whole = Double.parseDouble(days.group(1)) * SECONDS_A_DAY;
    return TimeOfDay.parse(days.group(2) == null ? "0:00" : days.group(2))
        .map(
            time ->
                new Timestamp(
                    List.of(), 0, new TimeOfDay(whole + time.seconds(), Optional.empty())));
  }

  boolean hasDate() {
    return !parts.isEmpty();
  }

  /** Seconds since 1970 when read in an order such as "dmy"; NaN if there is no such date. */
  double epochSeconds(String order) {
    int first = parts.get(0);
    int last = parts.get(parts.size() - 1);
    boolean yearFirst = first > 31 || (last <= 31 && order.equals("ymd"));
    int year = yearFirst ? first : last;
    List<Integer> rest =
        yearFirst ? parts.subList(1, parts.size()) : parts.subList(0, parts.size() - 1);
    if (month > 0) {
      return at(year, month, rest.isEmpty() ? 1 : rest.get(0));
    }
    if (rest.size() == 1) {
      return at(year, rest.get(0), 1);
    }
    return yearFirst || order.equals("mdy")
        ? at(year, rest.get(0), rest.get(1))
        : at(year, rest.get(1), rest.get(0));
  }

  private double at(int year, int monthOfYear, int day) {
    int fullYear = year >= 100 ? year : year + (year >= PIVOT_YEAR ? 1900 : 2000);
    try {
      return (double) LocalDate.of(fullYear, monthOfYear, day).toEpochDay() * SECONDS_A_DAY
          + time.seconds();
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  private static Optional<Timestamp> date(String text, TimeOfDay time) {
    List<Integer> parts = new ArrayList<>();
    StringBuilder shape = new StringBuilder();
    int month = 0;
    for (Matcher next = TOKEN.matcher(text); next.find(); ) {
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
    if (shape.indexOf("Q") > 0 && shape.toString().matches("Y[- ]?Qn")) {
      return Optional.of(
          new Timestamp(List.of(parts.get(0)), Math.max(1, 3 * parts.get(1) - 2), time));
    }
    boolean dated =
        month > 0
            ? NAMED.contains(shape.toString().replaceAll("[- ,./]", ""))
            : NUMBERED.matcher(shape).matches();
    return dated ? Optional.of(new Timestamp(parts, month, time)) : Optional.empty();
  }
}
