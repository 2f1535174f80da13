package org.rafda.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.data.DataArray;

class CfTimesTest {
  /**
   * The dates are cftime's, but for the last two: months are the calendar's, and have their days.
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
    "3695, days since 2000-01-01, noleap, 2010-02-15T00:00:00Z",
    "419, days since 2000-01-01, 360_day, 2001-02-28T00:00:00Z",
    "13.5, months since 1960-01-01, '', 1961-02-15T00:00:00Z"
  })
  void countsBecomeDates(double count, String units, String calendar, Instant expected) {
    DataArray dates =
        CfTimes.decoded(DataArray.of("time", new int[] {1}, i -> count), units, calendar);

    assertThat(dates.meaning()).isEqualTo(DataArray.Meaning.DATES);
    assertThat(Instant.ofEpochMilli(Math.round(1000 * dates.value(0)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"days since 2000-01-01, noleap", "days, ''", "metres since 2000-01-01, ''"})
  void otherCountsStayNumbers(String units, String calendar) {
    DataArray daily = DataArray.of("time", new int[] {90}, i -> i);

    assertThat(CfTimes.decoded(daily, units, calendar)).isSameAs(daily);
  }
}
