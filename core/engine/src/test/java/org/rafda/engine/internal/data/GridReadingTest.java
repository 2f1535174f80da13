package org.rafda.engine.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Grid;
import org.rafda.api.Series;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.NpyHeader;

class GridReadingTest {
  /** Each value is its position in the array, so the second row shows what each axis became. */
  @ParameterizedTest
  @CsvSource({
    "12x2x3, grid=2x3, 1, 12, 6 7 8 9 10 11",
    "2x3x12, grid=2x3, 1, 12, 1 13 25 37 49 61",
    "2x2x2, grid=2x2 time-axis=columns, 1, 2, 1 3 5 7",
    "4x6, grid=2x3, 1, 4, 6 7 8 9 10 11",
    "6x60, grid=2x3, 1, 60, 1 61 121 181 241 301",
    "12x3x2, grid=3, 1, 12, 6 7 8 9 10 11",
    "12x2x3, grid=3, 1, 12, 6 9 7 10 8 11",
    "2x12x3, grid=3, 2, 12, 3 4 5",
    "12x2x2x2, grid=2x2, 1, 12, 8 12 9 13 10 14 11 15",
    "5x12x2x3, grid=2x3, 5, 12, 6 7 8 9 10 11"
  })
  void theGridTellsWhatTheOtherAxesAre(
      String shape, String options, int trials, int rows, String second) throws IOException {
    List<Series> series = Samples.read(counting(shape), options).series();

    assertThat(series).hasSize(trials);
    assertThat(series.get(0).rows()).isEqualTo(rows);
    assertThat(series.get(0).row(1))
        .containsExactly(
            Arrays.stream(second.split(" ")).mapToDouble(Double::parseDouble).toArray());
    assertThat(series.get(0).grid()).isPresent();
  }

  @Test
  void threeAxesThatCouldBeAFieldSaySo() throws IOException {
    assertThat(Samples.read(counting("12x4x3"), null).warnings())
        .singleElement()
        .asString()
        .contains("read as 12 trials", "--grid 4x3 for (time, y, x)");
    assertThat(Samples.read(counting("12x4x3"), "grid=none").warnings()).isEmpty();
    assertThatThrownBy(() -> Samples.read(counting("3x4x12"), null))
        .hasMessageContaining("--grid 3x4 for (y, x, time)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t,u1,u2,v1,v2 | u1,v1,u2,v2: 5 NaN 3 1, 2 NaN 7 4",
        "t,u1,v1,u2,v2 | u1,v1,u2,v2: 5 3 NaN 1, 2 7 NaN 4"
      })
  void namesTellHowATablesFieldsAreLaidOutAndEmptyPointsKeepTheirPlace(
      String header, String expected) {
    DataFile file = Samples.read(header + " / 0,5,3,,1 / 1,2,7,,4", "grid=2 wrap=true");

    assertThat(Samples.show(file)).isEqualTo(expected);
    assertThat(file.grid()).contains(Grid.of(2).withWrapping(true).withFields(2));
    assertThat(file.warnings()).isEmpty();
  }

  @Test
  void wrappingAloneMakesARing() {
    assertThat(Samples.read("a,b,c / 5,3,4 / 2,7,1", "wrap=true").grid())
        .contains(Grid.of(3).withWrapping(true));
  }

  @Test
  void aGridThatDoesNotFitIsRefused() throws IOException {
    byte[] field = counting("12x4x3");

    assertThatThrownBy(() -> Samples.read("a,b,c / 5,3,4 / 2,7,1", "grid=2x2"))
        .hasMessageContainingAll("data: ", "4 points", "there are 3");
    assertThatThrownBy(() -> Samples.read(field, "grid=3x4"))
        .hasMessageContaining("does not lie on a grid of 3x4");
    assertThatThrownBy(() -> Samples.read(field, "grid=2x2x2"))
        .hasMessageContaining("--grid takes");
  }

  private static byte[] counting(String shape) throws IOException {
    int[] lengths = Arrays.stream(shape.split("x")).mapToInt(Integer::parseInt).toArray();

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    NpyHeader.write(DataArray.of("", lengths, position -> position), bytes);
    return bytes.toByteArray();
  }
}
