package org.rafda.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.Grid;
import org.rafda.cli.internal.Outcome;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.DataReader;
import org.rafda.engine.internal.data.table.Column;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.plugins.Registry;

/** Public data files against their readings by NumPy. */
class PublicDataAcceptanceTest {
  private static final Path DATA = Path.of(System.getProperty("rafda.shared"), "data");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      santafe_laser.txt        | NA     | 10093 | 1  | 0    | 1  | 86                  | 100                  | 1 | 1 | 1
      santafe_laser.npy        | NA     | 10093 | 1  | 0    | 1  | 86                  | 100                  | 1 | 1 | 1
      real_double_pend_h_1.txt | NA     | 1520  | 10 | 0    | 3  | -1.1336150169372559 | -38.128631591796875  | 8 | 2 | 0.01
      sstoi.indices.txt        | NA     | 531   | 10 | 0    | 10 | 0.08                | 0.03                 | 8 | 1 | 1
      SN_m_tot_V2.0.csv        | -1     | 3242  | 7  | 1656 | 4  | 96.7                | 0.8                  | 4 | 1 | 1
      co2_mm_mlo.txt           | -99.99 | 719   | 7  | 7    | 4  | 315.71              | 407.98               | 4 | 1 | 1
      hudson-bay-lynx-hare.csv | NA     | 21    | 3  | 0    | 3  | 30                  | 24.7                 | 2 | 1 | 1
      airquality_R.csv         | NA     | 153   | 7  | 44   | 2  | 41                  | 20                   | 4 | 1 | 1
      vonKarman_a.dat          | NA     | 3000  | 10 | 0    | 2  | -4.6e-05            | 1.66584              | 9 | 1 | 0.1
      MackeyGlass_t17.txt      | NA     | 10000 | 1  | 0    | 1  | 0.1220639965678425  | -0.10034541264476471 | 1 | 1 | 1
      """)
  void readsAsNumpyDoes(
      String name,
      String marker,
      int rows,
      int columns,
      int missing,
      int column,
      double first,
      double last,
      int state,
      int trajectories,
      double interval) {
    DataFile file =
        new DataReader(
                ReadOptions.NONE.with(ReadOption.MISSING, marker),
                Registry.load(List.of()).dataFormats())
            .read(List.of(DATA.resolve(name)), Optional.empty(), length -> true)
            .get(0);

    assertThat(file.columns()).hasSize(columns);
    assertThat(file.columns().stream().mapToInt(Column::missing).sum()).isEqualTo(missing);
    assertThat(file.columns().get(column - 1).values())
        .hasSize(rows)
        .startsWith(first)
        .endsWith(last);
    assertThat(file.state()).hasSize(state);
    assertThat(file.series()).hasSize(trajectories);
    assertThat(file.interval()).isEqualTo(interval);
  }

  @Test
  void seaSurfaceTemperaturesAreReadFittedAndDrawn(@TempDir Path folder) throws IOException {
    Path data = DATA.resolve("sst_ndjfm_anom.nc");
    DataFile file =
        new DataReader(ReadOptions.NONE, Registry.load(List.of()).dataFormats())
            .read(List.of(data), Optional.empty(), length -> true)
            .get(0);
    List<Column> sea = file.state().stream().filter(column -> !column.isEmpty()).toList();

    assertThat(file.rows()).isEqualTo(50);
    assertThat(file.grid()).contains(Grid.of(18, 30));
    assertThat(file.unit()).isEqualTo("year");
    assertThat(sea).hasSize(450);
    assertThat(sea.get(0).values()[0]).isCloseTo(0.43180798, within(1e-8));
    assertThat(sea.stream().flatMapToDouble(column -> Arrays.stream(column.values())).sum())
        .isCloseTo(2774.0114, within(1e-4));

    Path model = folder.resolve("sst.rafda");
    Path plot = folder.resolve("sst.svg");
    assertThat(Outcome.of("fit", data, "--horizon", 2, "--out", model).code()).isZero();
    assertThat(Outcome.of("forecast", model, data, "--steps", 2, "--plot", plot).code()).isZero();
    assertThat(Files.readString(plot)).contains("sst: forecast, step 2", "latitude");
  }
}
