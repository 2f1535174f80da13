package org.rafda.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.data.DataArray;

class CfTimesTest {
  private final List<String> warnings = new ArrayList<>();

  /**
   * The dates are cftime's where it reads the units. In the last two, months are the calendar's,
   * and have their days.
   */
  @ParameterizedTest
  @CsvSource({
    "17067072, hours since 1-1-1 00:00:0.0, standard, 1948-01-01T00:00:00Z",
    "59548.5, days since 1800-1-1 00:00:00, gregorian, 1963-01-15T12:00:00Z",
    "152384, days since 1582-10-15, standard, 2000-01-01T00:00:00Z",
    "152385, days since 1582-10-04, standard, 2000-01-01T00:00:00Z",
    "1, days since 0001-01-01, proleptic_gregorian, 0001-01-02T00:00:00Z",
    "90, minutes since 1992-10-08T15:15:42.5 -06:00, '', 1992-10-08T22:45:42.500Z",
    "1500, milliseconds since 1970-01-01T00:00:00Z, '', 1970-01-01T00:00:01.500Z",
    "2451545, days since -4713-01-01 12:00:00, standard, 2000-01-01T12:00:00Z",
    "2451545, days since -4713-11-24 12:00:00, proleptic_gregorian, 2000-01-01T12:00:00Z",
    "6, hours after 19700102, '', 1970-01-02T06:00:00Z",
    "1, days since 1990, '', 1990-01-02T00:00:00Z",
    "0, seconds since 2001-01-01 00:00:00 1:00, '', 2000-12-31T23:00:00Z",
    "20200229.75, day as %Y%m%d.%f, proleptic_gregorian, 2020-02-29T18:00:00Z",
    "202012, month as %Y%m.%f, '', 2020-12-01T00:00:00Z",
    "3695, days since 2000-01-01, noleap, 2010-02-15T00:00:00Z",
    "419, days since 2000-01-01, 360_day, 2001-02-28T00:00:00Z",
    "13.5, months since 1960-01-01, '', 1961-02-15T00:00:00Z"
  })
  void countsBecomeDates(double count, String units, String calendar, Instant expected) {
    DataArray dates =
        decoded(DataArray.of("time", new int[] {2}, i -> count + 31 * i), units, calendar);

    assertThat(dates.meaning()).isEqualTo(DataArray.Meaning.DATES);
    assertThat(Instant.ofEpochMilli(Math.round(1000 * dates.value(0)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "days since 2000-01-01, noleap",
    "days since 2000-01-01, No-Leap",
    "days since 2000-01-01, martian",
    "days, ''",
    "metres since 2000-01-01, ''"
  })
  void otherCountsStayNumbers(String units, String calendar) {
    DataArray daily = DataArray.of("time", new int[] {90}, i -> i);

    DataArray read = decoded(daily, units, calendar);
    assertThat(read.meaning()).isEqualTo(DataArray.Meaning.NUMBERS);
    assertThat(read.value(89)).isEqualTo(89);
    assertThat(warnings).hasSize(calendar.equals("martian") ? 1 : 0);
  }

  @Test
  void absoluteDaysOnAModelsCalendarAreCountedEvenly() {
    double[] digits = {20000229, 20000230, 20000301};
    DataArray read =
        decoded(DataArray.of("time", new int[] {3}, i -> digits[i]), "day as %Y%m%d.%f", "360_day");
    assertThat(List.of(read.value(0), read.value(1), read.value(2)))
        .containsExactly(10858.0, 10859.0, 10860.0);
    assertThat(read.attribute("units")).isEqualTo("days since 1970-01-01");
  }

  private DataArray decoded(DataArray counts, String units, String calendar) {
    return CfTimes.decoded(
        counts.withAttribute("units", units).withAttribute("calendar", calendar), warnings::add);
  }

  @ParameterizedTest
  @CsvSource({
    "1970-01-02_01:00:00, 90000",
    "1970-01-01T01:00+01:00, 0",
    "1234-56, NaN",
    "2021-02-29, NaN"
  })
  void textIsADateOnlyIfThereIsSuchADay(String text, double seconds) {
    assertThat(Double.valueOf(CfTimes.parse(text))).isEqualTo(Double.valueOf(seconds));
  }
}
