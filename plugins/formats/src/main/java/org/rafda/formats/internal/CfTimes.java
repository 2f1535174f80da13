package org.rafda.formats.internal;

import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.data.DataArray;

/** Turns counts in a unit such as "days since 1800-1-1 00:00" into dates. */
final class CfTimes {
  private static final double DAY = 86_400;
  private static final int SHORTEST_MONTH = 28;

  private static final String DATE =
      "(?<year>[-+]?\\d{1,6}?)(?:(?:[-/]|(?<=\\d{4})(?=\\d{4}\\b))(?<month>1[0-2]|0?[1-9])(?:[-/]?(?<day>\\d\\d?))?)?"
          + "(?:[t _]+(?<hour>\\d\\d?)(?::(?<minute>\\d\\d?)(?::(?<second>\\d\\d?(?:\\.\\d*)?))?)?)?"
          + " *(?:z|utc|gmt)?(?:(?<sign>[ +-])(?<ahead>\\d\\d?):?(?<aheadMinutes>\\d\\d)?)?";
  private static final Pattern TEXT = Pattern.compile("(?=\\d{4}-(?:0[1-9]|1[0-2])(?!\\d))" + DATE);
  private static final Pattern UNITS =
      Pattern.compile("(?<unit>[a-z]+?)s? +(?:since|after|from|ref|@) +" + DATE);

  /** The absolute times of the Climate Data Operators, whose digits spell a date. */
  private static final Pattern ABSOLUTE =
      Pattern.compile("(day as %y%m%d|month as %y%m|year as %y)(\\.%f)?");

  private static final String REAL_CALENDARS =
      "|standard|gregorian|prolepticgregorian|julian|utc|tai";

  private CfTimes() {}

  /** Whether values in some units are times. */
  static boolean isTime(String units) {
    String lower = units.toLowerCase(Locale.ROOT);
    return UNITS.matcher(lower).matches() || ABSOLUTE.matcher(lower).matches();
  }

  /** The seconds since 1970 of a date such as 2020-01-31_09:30:00, or NaN. */
  static double parse(String text) {
    Matcher date = TEXT.matcher(text.toLowerCase(Locale.ROOT));
    return date.matches() && part(date, "day") <= month(date).lengthOfMonth()
        ? seconds(month(date)) + secondsIntoMonth(date)
        : Double.NaN;
  }

  /**
   * The array as dates, if its units tell them. A model's calendar has days that ours lacks, so its
   * times become dates only if they are months apart. Otherwise they stay even, as plain numbers.
   */
  static DataArray decoded(DataArray counts, Consumer<String> warnings) {
    String units = counts.attribute("units").toLowerCase(Locale.ROOT);
    String calendar = counts.attribute("calendar").toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    int[] lengths = monthLengths(calendar);
    if (isTime(units) && lengths.length == 0 && !calendar.matches(REAL_CALENDARS)) {
      warnings.accept(
          "the calendar '%s' of '%s' is not known, so its times stay numbers."
              .formatted(counts.attribute("calendar"), counts.name()));
      return counts;
    }
    if (ABSOLUTE.matcher(units).matches() && units.startsWith("day")) {
      DataArray days = mapped(counts, digits -> daysSince1970(digits, lengths));
      return decoded(days.withAttribute("units", "days since 1970-01-01"), warnings);
    }
    if (ABSOLUTE.matcher(units).matches()) {
      DoubleUnaryOperator months =
          units.startsWith("year") ? n -> 12 * n : n -> n - 88 * Math.floor(n / 100) - 1;
      return dates(counts, n -> afterMonths(LocalDate.of(0, 1, 1), months.applyAsDouble(n)));
    }
    Matcher since = UNITS.matcher(units);
    if (!since.matches()) {
      return counts;
    }
    LocalDate month = month(since);
    double into = secondsIntoMonth(since);
    String unit = since.group("unit");
    if (unit.matches("mon(th)?|y(ea)?r")) {
      int months = unit.startsWith("y") ? 12 : 1;
      return dates(counts, count -> afterMonths(month, count * months) + into);
    }
    double seconds = seconds(unit);
    if (Double.isNaN(seconds) || (lengths.length > 0 && !isMonthly(counts, seconds))) {
      return counts;
    }
    if (lengths.length > 0) {
      return dates(
          counts,
          count -> onModelCalendar(month, into + rounded(count * seconds, seconds), lengths));
    }
    boolean julian = isJulian(calendar, month.plusDays((long) part(since, "day") - 1));
    // Julian years have no zero: the year before 1 is -1.
    LocalDate first = julian && month.getYear() < 0 ? month.plusYears(1) : month;
    double origin = seconds(first) + into + (julian ? DAY * julianLag(first) : 0);
    return dates(counts, count -> origin + rounded(count * seconds, seconds));
  }

  private static DataArray dates(DataArray counts, DoubleUnaryOperator date) {
    return mapped(counts, date)
        .withMeaning(DataArray.Meaning.DATES)
        .withAttribute("units", "")
        .withAttribute("calendar", "");
  }

  private static DataArray mapped(DataArray counts, DoubleUnaryOperator change) {
    IntToDoubleFunction values =
        i -> Double.isFinite(counts.value(i)) ? change.applyAsDouble(counts.value(i)) : Double.NaN;
    return counts.withValues(counts.name(), counts.shape(), values).withAxes(counts.axes());
  }

  /** Reads yyyymmdd and a fraction of the day, which a double holds to about a millisecond. */
  private static double daysSince1970(double digits, int[] lengths) {
    int year = (int) (digits / 10_000);
    int months = Math.floorMod((int) (digits / 100) % 100 - 1, 12);
    double into = Math.rint(DAY * (digits % 100 - 1)) / DAY;
    if (lengths.length == 0) {
      return seconds(LocalDate.of(year, months + 1, 1)) / DAY + into;
    }
    return (year - 1970.0) * Arrays.stream(lengths).sum()
        + Arrays.stream(lengths, 0, months).sum()
        + into;
  }

  private static LocalDate month(Matcher date) {
    return LocalDate.of((int) part(date, "year"), (int) Math.max(1, part(date, "month")), 1);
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
        || (!calendar.equals("prolepticgregorian") && date.isBefore(LocalDate.of(1582, 10, 15)));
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
      case "360day", "360days", "360", "uniform30day" ->
          IntStream.generate(() -> 30).limit(12).toArray();
      case "noleap", "365day", "365days", "365" ->
          Arrays.stream(Month.values()).mapToInt(Month::minLength).toArray();
      case "allleap", "366day", "366days", "366" ->
          Arrays.stream(Month.values()).mapToInt(Month::maxLength).toArray();
      default -> new int[0];
    };
  }

  private static boolean isMonthly(DataArray counts, double unit) {
    IntToDoubleFunction step = i -> Math.abs(counts.value(i) - counts.value(i - 1)) * unit;
    DoubleStream steps = IntStream.range(1, (int) counts.size()).mapToDouble(step);
    boolean vector = counts.shape().length == 1 && counts.size() > 1;
    return vector && steps.allMatch(seconds -> seconds >= SHORTEST_MONTH * DAY);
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
    double day = Math.min(Math.floor(left / DAY), month.lengthOfMonth() - 1);
    return seconds(month) + day * DAY + left % DAY;
  }

  private static double seconds(LocalDate date) {
    return DAY * (double) date.toEpochDay();
  }
}
