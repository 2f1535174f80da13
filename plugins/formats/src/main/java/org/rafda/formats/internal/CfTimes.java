package org.rafda.formats.internal;

import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rafda.api.data.DataArray;

/** Turns counts in a unit such as "days since 1800-1-1 00:00" into dates. */
final class CfTimes {
  private static final double DAY = 86_400;
  private static final int SHORTEST_MONTH = 28;

  private static final Pattern UNITS =
      Pattern.compile(
          "(?<unit>[a-z]+?)s? +since +(?<year>-?\\d{1,6})-(?<month>0?[1-9]|1[0-2])(?:-(?<day>\\d\\d?))?"
              + "(?:[t ]+(?<hour>\\d\\d?)(?::(?<minute>\\d\\d?)(?::(?<second>\\d\\d?(?:\\.\\d*)?))?)?)?"
              + " *(?:z|utc|gmt)?(?:(?<sign>[+-]?)(?<ahead>\\d\\d?):?(?<aheadMinutes>\\d\\d)?)?");

  private CfTimes() {}

  /**
   * The array as dates, if its units tell them. A model's calendar has days that ours lacks, so its
   * times become dates only if they are months apart. Otherwise they stay even, as plain numbers.
   */
  static DataArray decoded(DataArray counts, String units, String calendarName) {
    Matcher since = UNITS.matcher(units.toLowerCase(Locale.ROOT));
    if (!since.matches()) {
      return counts;
    }
    String calendar = calendarName.toLowerCase(Locale.ROOT);
    LocalDate month = LocalDate.of((int) part(since, "year"), (int) part(since, "month"), 1);
    double into = secondsIntoMonth(since);
    String unit = since.group("unit");
    if (unit.equals("month") || unit.equals("year")) {
      int months = unit.equals("year") ? 12 : 1;
      return dates(counts, count -> afterMonths(month, count * months) + into);
    }
    double seconds = seconds(unit);
    if (Double.isNaN(seconds)) {
      return counts;
    }
    int[] lengths = monthLengths(calendar);
    if (lengths.length == 0) {
      boolean julian = isJulian(calendar, month.plusDays((long) part(since, "day") - 1));
      double origin = seconds(month) + into + (julian ? DAY * julianLag(month) : 0);
      return dates(counts, count -> origin + rounded(count * seconds, seconds));
    }
    return isMonthly(counts, seconds)
        ? dates(
            counts,
            count -> onModelCalendar(month, into + rounded(count * seconds, seconds), lengths))
        : counts;
  }

  private static DataArray dates(DataArray counts, DoubleUnaryOperator date) {
    return DataArray.of(
            counts.name(),
            counts.shape(),
            i ->
                Double.isFinite(counts.value(i)) ? date.applyAsDouble(counts.value(i)) : Double.NaN)
        .withMeaning(DataArray.Meaning.DATES);
  }

  private static double secondsIntoMonth(Matcher since) {
    double ahead = 3600 * part(since, "ahead") + 60 * part(since, "aheadMinutes");
    return DAY * Math.max(0, part(since, "day") - 1)
        + 3600 * part(since, "hour")
        + 60 * part(since, "minute")
        + part(since, "second")
        - ("-".equals(since.group("sign")) ? -ahead : ahead);
  }

  private static double part(Matcher since, String name) {
    return since.group(name) == null ? 0 : Double.parseDouble(since.group(name));
  }

  private static double seconds(String unit) {
    return switch (unit) {
      case "week" -> 7 * DAY;
      case "day", "d" -> DAY;
      case "hour", "hr", "h" -> 3600;
      case "minute", "min" -> 60;
      case "second", "sec", "s" -> 1;
      case "millisecond", "msec", "m" -> 1e-3;
      case "microsecond", "u" -> 1e-6;
      case "nanosecond", "n" -> 1e-9;
      default -> Double.NaN;
    };
  }

  /** An hour is no exact fraction of a day, so long units are rounded to milliseconds. */
  private static double rounded(double elapsed, double unit) {
    return unit > 1 ? Math.rint(1000 * elapsed) / 1000 : elapsed;
  }

  /** The standard calendar is the Julian one before 15 October 1582. */
  private static boolean isJulian(String calendar, LocalDate date) {
    return calendar.equals("julian")
        || (!calendar.equals("proleptic_gregorian") && date.isBefore(LocalDate.of(1582, 10, 15)));
  }

  /** How many days after its Gregorian namesake a Julian month begins. */
  private static int julianLag(LocalDate month) {
    int century = Math.floorDiv(month.minusMonths(2).getYear(), 100);
    return century - Math.floorDiv(century, 4) - 2;
  }

  private static double afterMonths(LocalDate first, double months) {
    double whole = Math.floor(months + 1e-6);
    LocalDate month = first.plusMonths((long) whole);
    return seconds(month) + DAY * Math.rint((months - whole) * month.lengthOfMonth());
  }

  /** The days of each month in a calendar whose years are all alike; none for any other. */
  private static int[] monthLengths(String calendar) {
    return switch (calendar) {
      case "360_day" -> IntStream.generate(() -> 30).limit(12).toArray();
      case "noleap", "365_day" ->
          Arrays.stream(Month.values()).mapToInt(Month::minLength).toArray();
      case "all_leap", "366_day" ->
          Arrays.stream(Month.values()).mapToInt(Month::maxLength).toArray();
      default -> new int[0];
    };
  }

  private static boolean isMonthly(DataArray counts, double unit) {
    int[] shape = counts.shape();
    return shape.length == 1
        && IntStream.range(1, shape[0])
            .allMatch(
                i ->
                    Math.abs(counts.value(i) - counts.value(i - 1)) * unit >= SHORTEST_MONTH * DAY);
  }

  private static double onModelCalendar(LocalDate first, double elapsed, int[] lengths) {
    double year = DAY * Arrays.stream(lengths).sum();
    double years = Math.floor(elapsed / year);
    LocalDate month = first.plusYears((long) years);
    double left = elapsed - years * year;
    while (left >= DAY * lengths[month.getMonthValue() - 1]) {
      left -= DAY * lengths[month.getMonthValue() - 1];
      month = month.plusMonths(1);
    }
    return seconds(month)
        + Math.min(Math.floor(left / DAY), month.lengthOfMonth() - 1) * DAY
        + left % DAY;
  }

  private static double seconds(LocalDate date) {
    return DAY * (double) date.toEpochDay();
  }
}
