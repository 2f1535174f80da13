package org.rafda.engine.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.data.Sheet;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.ColumnRole;
import org.rafda.engine.internal.data.table.DataTable;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.data.table.Reading;
import org.rafda.engine.internal.data.text.SheetText;

/** What files say of themselves, on those that {@code arrays/make.py} wrote. */
class DescribedFilesTest {
  /** The last values are those of the script's formulas, on row 60. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          edge-packed.nc        | 60    | 1  | 76.3   | 0 | 2020-03-01
          edge-float.nc         | 60    | 1  | 0.1    | 0 | 2020-03-01
          axis-attribute.nc     | 60    | 5  | 7.262  | 0 | 360
          axis-standard-name.nc | 60    | 5  | 7.262  | 0 | 600
          axis-noleap.nc        | 60    | 5  | 7.262  | 0 | 60
          axis-year.nc          | 60    | 5  | 7.262  | 0 | 2020
          axis-deployed.nc      | 60    | 5  | 7.262  | 0 | 60
          flags.nc              | 60    | 1  | 7.262  | 0 | 2020-03-01
          drifter.nc            | 60    | 1  | 7.262  | 0 | 2020-03-01
          empty-rows.xlsx       | 60    | 2  | 7.262  | 4 | 60
          asian-dates.xlsx      | 60    | 2  | 7.262  | 0 | 2025-01-01
          calendar-alias.nc     | 60    | 1  | 7.262  | 0 | 54810
          julian-days.nc        | 60    | 1  | 7.262  | 0 | 2020-03-01
          from-1900.xlsx        | 60    | 2  | 7.262  | 0 | 1905-01-01
          absolute-days.nc      | 60    | 1  | 7.262  | 0 | 2020-03-01T12:00:00
          iso-dates.xlsx        | 60    | 2  | 7.262  | 0 | 2020-03-01
          no-styles.xlsx        | 60    | 2  | 7.262  | 0 | 60
          long-attributes.nc    | 60    | 2  | 7.262  | 0 | 2020-03-01
          opaque.h5             | 60    | 2  | 7.262  | 0 | 60
          named-type.h5         | 60    | 2  | 7.262  | 0 | 60
          user-block.h5         | 60    | 2  | 7.262  | 0 | 60
          array-formulas.xlsx   | 20000 | 2  | 0      | 0 | 20000
          """)
  void isReadWithoutAWarning(
      String name, int rows, int columns, double last, int missing, String next) {
    DataFile file = read(name, null);
    assertThat(file.warnings()).isEmpty();
    assertThat(file.series()).singleElement().extracting(Series::rows).isEqualTo(rows);
    assertThat(file.names()).hasSize(columns);
    assertThat(file.state().get(0).values()[rows - 1]).isCloseTo(last, within(1e-4));
    assertThat(file.state().stream().mapToInt(Column::missing).sum()).isEqualTo(missing);
    assertThat(file.time(rows, file.interval()).text()).isEqualTo(next);
  }

  @Test
  void timesInTextAreDatesAndShowTheirGap() {
    DataFile file = read("text-times.nc", null);
    assertThat(file.names()).containsExactly("T2");
    assertThat(file.time(60, file.interval()).text()).isEqualTo("2020-01-03T17:00:00");
    assertThat(file.warnings()).singleElement().asString().contains("5 missing rows");
  }

  @Test
  void flagsAndPositionsAreStateOnlyIfAskedFor() {
    assertThat(read("flags-field.nc", null).names()).isEqualTo(read("sea.nc", null).names());
    assertThat(read("flags-field.nc", "variable=sst,quality").names()).hasSize(24);
    assertThat(read("flags.nc", "columns=temp,temp_qc").names()).containsExactly("temp", "temp_qc");
    assertThat(read("drifter.nc", "variable=lat,lon").names()).containsExactly("lat", "lon");
    assertThat(read("drifter.nc", "inputs=lat").series().get(0).inputs()).containsExactly("lat");
    DataFile flags = read("flags.nc", null);
    assertThat(flags.role(flags.columns().get(2))).isEqualTo(ColumnRole.AUXILIARY);
  }

  @Test
  void aPartThatCannotBeReadIsLeftOutUnlessItIsAskedFor() {
    assertThat(read("virtual.h5", "variable=a,b").names()).containsExactly("a", "b");
    DataFile file = read("virtual.h5", null);
    assertThat(file.rows()).isEqualTo(60);
    assertThat(file.warnings()).singleElement().asString().contains("'x' is left out", "Virtual");
    assertThatThrownBy(() -> read("virtual.h5", "variable=x"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Virtual");
  }

  @Test
  void longNotesRoomToGrowAndChunksThatWouldNotPackAreNoObstacle() {
    DataFile file = read("awkward.h5", null);
    double[][] expected = Samples.rows(read("opaque.h5", null).series().get(0));
    expected[3][0] = Double.NaN;
    assertThat(Arrays.deepToString(Samples.rows(file.series().get(0))))
        .isEqualTo(Arrays.deepToString(expected));
    assertThat(file.warnings()).singleElement().asString().contains("'outside'", "other files");
  }

  @Test
  void aStrayCellIsNoPartOfTheTable() {
    DataFile file = read("stray-cell.xlsx", null);
    assertThat(file.rows()).isEqualTo(4000);
    assertThat(file.columns()).hasSize(2);
    assertThat(file.warnings()).singleElement().asString().contains("row 2, column 16384");
  }

  @Test
  void aStrayCellFarBelowCostsNoValues() {
    List<Sheet.Cell> cells = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      cells.add(new Sheet.Cell(1 + i / 60, 1 + i % 60, "0." + (i * i) % 97));
    }
    cells.add(new Sheet.Cell(1_048_576, 1, "end"));
    Reading reading = new Reading("book", ReadOptions.NONE);
    DataTable table = SheetText.read(List.of(new Sheet("Data", false, cells)), reading);
    assertThat(table.rows()).isEqualTo(10);
    assertThat(reading.warnings()).anyMatch(warning -> warning.contains("empty rows from row 11"));
  }

  @ParameterizedTest
  @CsvSource({
    "sea.nc, sea-flipped.nc, sea-next.nc",
    "sea.nc, sea-shifted.nc, sea-next.nc",
    "sea.nc, sea-turned.nc, sea-next.nc",
    "gauges.nc, gauges-shuffled.nc, gauges.nc"
  })
  void aLaterFileIsPutInTheOrderOfTheFirst(String first, String later, String same) {
    DataFile file = read(rows -> true, first, later).get(1);
    assertThat(Samples.show(file)).isEqualTo(Samples.show(read(same, null)));
    assertThat(file.warnings()).isNotEmpty().allMatch(warning -> warning.contains("rearranged"));
  }

  @ParameterizedTest
  @CsvSource({"sea-elsewhere.nc, lat (50 to 70), (10 to 30)", "sea-kelvin.nc, in K, in degC"})
  void otherPlacesAndUnitsAreNamedAndNeverJoined(String later, String own, String theirs) {
    List<DataFile> files = read(rows -> false, "sea.nc", later);
    assertThat(files.get(1).warnings()).singleElement().asString().contains(own, theirs);
  }

  @Test
  void aFileForEachDayIsOneSeriesInAnyOrder() {
    List<String> days = new ArrayList<>();
    IntStream.rangeClosed(101, 130)
        .forEach(day -> days.add("daily/" + ("" + day).substring(1) + ".nc"));
    Collections.shuffle(days, new Random(1));
    DataFile joined = read(rows -> false, days.toArray(String[]::new)).get(0);
    assertThat(joined.warnings()).isEmpty();
    assertThat(joined.source()).endsWith("01.nc to 30.nc");
    assertThat(Samples.rows(joined.series().get(0)))
        .isDeepEqualTo(Samples.rows(read("sea.nc", null).series(new RowRange(1, 30)).get(0)));

    days.remove("daily/07.nc");
    assertThat(read(rows -> false, days.toArray(String[]::new)).get(0).warnings())
        .singleElement()
        .asString()
        .contains("1 missing row");
  }

  @Test
  void filesMayHoldTheirTimeAsOneValueOrHoldSeveralTrials() {
    DataFile moments = read(rows -> false, "moment-2.nc", "moment-1.nc", "moment-3.nc").get(0);
    assertThat(Samples.rows(moments.series().get(0)))
        .isDeepEqualTo(Samples.rows(read("sea.nc", null).series(new RowRange(1, 3)).get(0)));
    assertThat(moments.time(3, 1).text()).isEqualTo("2020-01-04");
    DataFile values = read(rows -> false, "value-3.nc", "value-1.nc", "value-2.nc").get(0);
    assertThat(Samples.show(values)).isEqualTo("temp: 10, 10.887, 11.694");
    assertThat(
            Samples.show(
                read(rows -> false, "members-1.nc", "members-3.nc", "members-2.nc").get(0)))
        .isEqualTo("u: 10, 10.887, 11.694; 7, 6.971, 6.886");
  }

  @Test
  void tablesAreJoinedOnlyIfTheyContinueOneAnother(@TempDir Path folder) throws IOException {
    String[] files = new String[4];
    String[] rows = {"01,A,5 02,A,3", "03,B,8 04,A,1", "02,A,7 03,A,2", "20,A,4 21,A,6"};
    for (int i = 0; i < files.length; i++) {
      String text = "date,by,x" + (" " + rows[i]).replace(" ", "\n2024-01-");
      files[i] = Files.writeString(folder.resolve(i + ".csv"), text).toString();
    }
    DataFile joined = read(count -> false, files[1], files[0]).get(0);
    assertThat(Samples.show(joined)).isEqualTo("x: 5, 3, 8, 1");
    assertThat(joined.columns().get(1).cell(2).text()).isEqualTo("B");
    assertThat(read(count -> false, files[0], files[2])).as("overlapping").hasSize(2);
    assertThat(read(count -> false, files[0], files[3])).as("far apart").hasSize(2);
    assertThat(read(new RowRange(1, 2)::liesWithin, files[0], files[1])).hasSize(2);
  }

  private static DataFile read(String name, @Nullable String options) {
    try {
      return Samples.read(Files.readAllBytes(Samples.arrays(name)), options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<DataFile> read(IntPredicate standsAlone, String... names) {
    return new DataReader(ReadOptions.NONE, Samples.FORMATS)
        .read(Arrays.stream(names).map(Samples::arrays).toList(), Optional.empty(), standsAlone);
  }
}
