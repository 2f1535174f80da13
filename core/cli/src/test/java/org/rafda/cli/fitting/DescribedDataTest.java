package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.cli.internal.Outcome;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.DataReader;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.plugins.Registry;

/** A model keeps the coordinates and units of its NetCDF file, and writes its results with them. */
class DescribedDataTest {
  private static final Path FILES =
      Path.of(System.getProperty("rafda.root"), "core/engine/src/test/resources/arrays");
  private static final Path SEA = FILES.resolve("sea.nc");

  @TempDir static Path folder;
  private static Path model;

  @BeforeAll
  static void fitTheSea() {
    model = fit("sea", SEA);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sea-flipped.nc", "sea-shifted.nc", "sea-turned.nc"})
  void pointsInAnotherOrderGiveTheSameResults(String name) {
    Path next = FILES.resolve("sea-next.nc");
    assertThat(forecast(model, FILES.resolve(name))).isEqualTo(forecast(model, next));
    assertThat(forecast(fit("other", SEA, FILES.resolve(name)), next))
        .isEqualTo(forecast(fit("same", SEA, next), next));
  }

  @ParameterizedTest
  @CsvSource({"sea-elsewhere.nc, its lat, the model", "sea-kelvin.nc, in K, in degC"})
  void otherPlacesAndUnitsAreNamed(String name, String own, String theirs) {
    assertThat(run("forecast", model, FILES.resolve(name), "--steps", 1).err())
        .contains(own, theirs);
  }

  @Test
  void aStoredModelStillHasItsCoordinates() {
    Path stored = Path.of("src/test/resources/release-1.2/described/sea.rafda");
    assertThat(forecast(stored, FILES.resolve("sea-turned.nc")))
        .isEqualTo(forecast(stored, FILES.resolve("sea-next.nc")));
  }

  /** Release 1.1.0 learned such columns unasked, and its models name them as these do. */
  @Test
  void aModelThatLearnedPositionsFindsThemAgain() {
    Path data = FILES.resolve("drifter.nc");
    assertThat(forecast(fit("track", data, "--columns", "lat,lon,temp"), data))
        .startsWith("origin,step,lat,lon,temp,");
  }

  @Test
  void aFileForEachDayIsOneSeries() throws IOException {
    Object[] days;
    try (Stream<Path> files = Files.list(FILES.resolve("daily"))) {
      days = files.sorted(Comparator.reverseOrder()).toArray();
    }
    Path daily = fit("daily", days);
    assertThat(forecast(daily, SEA)).isEqualTo(forecast(fit("rows", SEA, "--rows", "1:30"), SEA));
    assertThat(forecast(daily, days)).isEqualTo(forecast(daily, SEA, "--origins", 30));
  }

  @Test
  void aForecastInNetcdfReadsBackWithItsCoordinatesDatesAndUnits() {
    Path out = folder.resolve("next.nc");
    run("forecast", model, SEA, "--steps", 3, "--members", 10, "--out", out);
    DataFile back = read(out);
    assertThat(back.warnings()).isEmpty();
    assertThat(back.coordinates()).isEqualTo(read(SEA).coordinates());
    assertThat(back.state().get(0).origin().attribute("units")).isEqualTo("degC");
    assertThat(back.time(1, 0).text()).isEqualTo("2020-03-01");
    assertThat(run("inspect", out, "--csv").out().lines())
        .containsExactlyElementsOf(
            run("forecast", model, SEA, "--steps", 3)
                .out()
                .lines()
                .map(line -> line.split(",", 3)[2])
                .toList());

    run("forecast", model, SEA, "--steps", 3, "--origins", "59:60", "--out", out);
    assertThat(read(out).series()).hasSize(2);
    assertThat(read(out).time(1, 0).text()).isEqualTo("2020-02-29");
    run("assimilate", model, SEA, "--out", out);
    assertThat(read(out).names()).isEqualTo(read(SEA).names());
  }

  @Test
  void timesOnAModelsCalendarKeepTheirUnitsAndCalendar() {
    Path data = FILES.resolve("calendar-alias.nc");
    Path out = folder.resolve("noleap.nc.gz");
    run("forecast", fit("noleap", data), data, "--steps", 2, "--out", out);
    assertThat(read(out).time(1, 0).text()).isEqualTo("54810");
    assertThat(read(out).columns().get(0).origin().attributes())
        .containsEntry("units", "days since 1850-01-01")
        .containsEntry("calendar", "no_leap");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x.h5", "x.mat", "x.XLSX", "x.json.gz"})
  void csvIsNeverWrittenUnderAnotherFormatsName(String name) {
    Outcome outcome =
        Outcome.of("forecast", model, SEA, "--steps", 1, "--out", folder.resolve(name));
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(name, ".nc");
    assertThat(folder.resolve(name)).doesNotExist();
  }

  @Test
  void aTableIsWrittenAsItsNameSays() {
    Path data = FILES.resolve("flags.nc");
    Path flags = fit("flags", data);
    run("forecast", flags, data, "--steps", 2, "--out", folder.resolve("x.tsv"));
    assertThat(folder.resolve("x.tsv")).content().startsWith("origin\tstep\ttemp\n60\t1\t");
    run("forecast", flags, data, "--steps", 2, "--out", folder.resolve("x.npz"));
    assertThat(read(folder.resolve("x.npz")).reading().format()).contains("NumPy archive");
    assertThat(read(folder.resolve("x.npz")).names()).contains("temp");
  }

  private static DataFile read(Path file) {
    return new DataReader(ReadOptions.NONE, Registry.load(List.of()).dataFormats())
        .read(List.of(file), Optional.empty(), rows -> true)
        .get(0);
  }

  private static Path fit(String name, Object... data) {
    Path out = folder.resolve(name + ".rafda");
    run(after(data, "fit", "--set", "learner=autoregression", "--out", out, "--report", "none"));
    return out;
  }

  private static String forecast(Path from, Object... data) {
    return run(after(data, "forecast", "--steps", 2, "--times", from)).out();
  }

  private static Object[] after(Object[] last, Object... first) {
    return Stream.of(first, last).flatMap(Arrays::stream).toArray();
  }

  private static Outcome run(Object... args) {
    Outcome outcome = Outcome.of(args);
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return outcome;
  }
}
