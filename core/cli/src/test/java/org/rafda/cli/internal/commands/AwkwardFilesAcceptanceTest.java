package org.rafda.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Series;
import org.rafda.cli.internal.Outcome;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.DataReader;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.plugins.Registry;

/** Files in the forms that instruments and other programs write, against their known readings. */
class AwkwardFilesAcceptanceTest {
  private static final Path FILES = Path.of(System.getProperty("rafda.shared"), "awkward");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      two-series.csv          |                   | 160  | 2   | y             | 1       | 10.14  |
      patients.csv            |                   | 1139 | 150 | a b           | 1       | -0.25  |
      pandas-series.csv       |                   | 120  | 1   | 0             | 1       | 1012.9 | --header none
      pandas-noindex.csv      | columns=1:2       | 30   | 1   | 1 2           | 1       | -8.45  | For column 1, write c1
      pandas-noindex.csv      | columns=c1:c2     | 30   | 1   | 0 1           | 1       | -4.495 | --header none
      series-in-rows.csv      | time-axis=columns | 80   | 1   | c1 c2 c3      | 1       | -4.5   |
      series-in-rows.csv      | layout=rows       | 80   | 1   | c1 c2 c3      | 1       | -4.5   |
      fluxnet-stamps.csv      |                   | 100  | 1   | TA            | 30      | -4.5   |
      grace.xvg               |                   | 20   | 1   | distance      | 10      | 9.489  |
      weekdays-offset.csv     |                   | 33   | 1   | close         | 1       | 4.46   |
      working-days.npz        |                   | 108  | 1   | x             | 1       | 0.1257 |
      one-variable-trials.npy |                   | 400  | 4   | c1            | 1       | -1.6862 |
      year-per-row.data       | layout=years      | 360  | 1   | value         | 1       | 26.56  | -99.99 on 4 rows
      year-per-row.data       | time=1            | 30   | 1   |               | 1       | 26.56  | --layout years
      long-interleaved.csv    | layout=long       | 80   | 1   | temp pressure | 1       | 10.14  |
      dst-local.csv           |                   | 98   | 1   | load          | 1       | 50     | clock change
      overlap-rows.csv        |                   | 30   | 1   | temp          | 10      | 6.11   | 3 repeated rows
      snow-survey.csv         |                   | 60   | 1   | swe           | 16      | 110    |
      adaptive-steps.csv      |                   | 284  | 1   | x v           | 0.115   | 2      |
      labview.lvm             |                   | 20   | 1   | drive angle   | 1       | -4.495 | has no values
      foam-probe-U.txt        |                   | 20   | 1   | c2 c3 c4      | 0.02    | -4.495 |
      scope.csv               |                   | 20   | 1   | c5            | 0.02    | -4.5   | as a note
      quoted-clock.csv        |                   | 60   | 1   | MLII V5       | 0.00278 | -0.45  |
      pandas-timedelta.csv    |                   | 30   | 1   | x             | 0.02    | -4.495 |
      numeric-headings.csv    |                   | 30   | 1   | 0.5 1.0 2.0   | 1       | 11.55  | --header none
      thermo.log              |                   | 39   | 1   | Temp Press    | 10      | 0.474  | 3 lines among the rows
      constant-first.txt      |                   | 20   | 1   | c1 c3 c4      | 0.02    | 0      |
      book.xlsx               |                   | 30   | 1   | 0 1 2         | 1       | -4.495 |
      sparse-beside.mat       |                   | 6    | 1   | c1 c2         | 1       | 1.5    | 'A' (sparse)
      streamed.npz            |                   | 6    | 1   | c1 c2         | 1       | 1.5    |
      """)
  void readsEveryRowAndInventsNone(
      String name,
      @Nullable String option,
      int rows,
      int trajectories,
      @Nullable String names,
      double interval,
      double first,
      @Nullable String warning) {
    DataFile file =
        read(
            name,
            option == null ? Map.of() : Map.of(option.split("=", 2)[0], option.split("=", 2)[1]));

    assertThat(file.rows()).isEqualTo(rows);
    assertThat(file.series()).hasSize(trajectories);
    assertThat(file.series().stream().mapToInt(Series::rows).sum()).isEqualTo(rows);
    assertThat(file.interval()).isEqualTo(interval);
    assertThat(file.series().get(0).value(0, 0)).isCloseTo(first, within(1e-4));
    if (names != null) {
      assertThat(String.join(" ", file.names())).isEqualTo(names);
    }
    if (warning == null) {
      assertThat(file.warnings()).isEmpty();
    } else {
      assertThat(file.warnings()).anyMatch(text -> text.contains(warning));
    }
  }

  @Test
  void unevenRowsAreAtTheirOwnTimes() {
    assertThat(read("adaptive-steps.csv", Map.of()).series().get(0).time(2)).isEqualTo(0.1126);
    assertThat(read("snow-survey.csv", Map.of()).series().get(0).time(4)).isEqualTo(365);
  }

  @Test
  void workingDaysGoOnAfterTheWeekend() {
    assertThat(read("weekdays-offset.csv", Map.of()).time(33, 1).text()).isEqualTo("2023-04-17");
  }

  @Test
  void unsignedValuesStayPositive() {
    assertThat(read("unsigned.mat", Map.of("variable", "u64")).series().get(0).value(2, 0))
        .isCloseTo(1.8447e19, withinPercentage(0.01));
  }

  @Test
  void aWorkbookHasTheValuesOfItsCsv() {
    assertThat(Outcome.of("inspect", FILES.resolve("book.xlsx"), "--csv").out())
        .hasLineCount(31)
        .isEqualTo(Outcome.of("inspect", FILES.resolve("pandas-noindex.csv"), "--csv").out());
  }

  @Test
  void aLongTableIsRefusedWithItsOption() {
    assertThatThrownBy(() -> read("long-interleaved.csv", Map.of()))
        .hasMessageContaining("--layout long");
  }

  private static DataFile read(String name, Map<String, String> options) {
    return new DataReader(ReadOptions.ofKeys(options), Registry.load(List.of()).dataFormats())
        .read(List.of(FILES.resolve(name)), Optional.empty(), rows -> true)
        .get(0);
  }
}
