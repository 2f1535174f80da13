package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.Grid;
import org.rafda.api.Series;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.NpyHeader;
import org.rafda.cli.internal.Outcome;
import org.rafda.cli.testing.NpyArray;
import org.rafda.engine.Model;
import org.rafda.engine.Rafda;
import org.rafda.engine.internal.model.FittedModel;
import org.rafda.engine.internal.model.Mask;
import org.rafda.engine.internal.plugins.Registry;

/** A wave that crosses a grid of 3 by 4 points, of which the second is land. */
class GriddedDataTest {
  private static final int ROWS = 120;
  private static final int LAND = 1;
  private static final Grid GRID = Grid.of(3, 4);

  @TempDir Path folder;

  private static double height(int row, int point) {
    return point == LAND ? Double.NaN : Math.sin(0.3 * row + 0.7 * point);
  }

  private static double[] wave(int from, int to) {
    return IntStream.range(12 * from, 12 * to).mapToDouble(i -> height(i / 12, i % 12)).toArray();
  }

  private Path field(String name, double[] values) throws IOException {
    Path file = folder.resolve(name);
    try (OutputStream out = Files.newOutputStream(file)) {
      NpyHeader.write(DataArray.of("", new int[] {values.length / 12, 3, 4}, i -> values[i]), out);
    }
    return file;
  }

  private static Outcome run(Object... args) {
    Outcome outcome = Outcome.of(args);
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return outcome;
  }

  private static void assertWave(double[] values, int from, int to) {
    double[] expected = wave(from, to);
    assertThat(values).hasSameSizeAs(expected);
    for (int i = 0; i < values.length; i++) {
      if (i % 12 == LAND) {
        assertThat(values[i]).isNaN();
      } else {
        assertThat(values[i]).isCloseTo(expected[i], within(0.05));
      }
    }
  }

  @Test
  void aModelKeepsItsGridAndGivesWholeFieldsBack() throws IOException {
    Path model = folder.resolve("wave.rafda");
    run(
        "fit",
        "--grid",
        "3x4",
        "--wrap",
        field("wave.npy", wave(0, ROWS)),
        "--set",
        "learner=autoregression",
        "--out",
        model,
        "--report",
        "none");
    assertThat(
            FittedModel.load(model, Registry.load(List.of())).encoding().mask().map(Mask::learned))
        .contains(GRID.withWrapping(true, true).withMask(point -> point == LAND));

    double[] later = wave(ROWS, ROWS + 40);
    later[12 * 20 + 5] = Double.NaN;
    later[LAND] = 7; // A point that was masked in the fit stays so.
    Path data = field("later.npy", later);
    Path out = folder.resolve("out.npy");
    run("forecast", model, data, "--steps", 5, "--out", out);
    try (InputStream in = Files.newInputStream(out)) {
      NpyArray forecast = NpyArray.read(in);
      assertThat(forecast.shape()).containsExactly(5, 3, 4);
      assertWave(forecast.values(), ROWS + 40, ROWS + 45);
    }

    Path archive = folder.resolve("out.npz");
    run(
        "forecast",
        model,
        data,
        "--steps",
        2,
        "--origins",
        "38:40",
        "--members",
        10,
        "--out",
        archive);
    assertThat(array(archive, "p95").shape()).containsExactly(3, 2, 3, 4);
    assertThat(array(archive, "origin").values()).containsExactly(38, 39, 40);
    run("assimilate", model, data, "--out", archive);
    assertWave(array(archive, "estimate").values(), ROWS, ROWS + 40);

    List<String> lines = run("forecast", model, data, "--steps", 1).out().lines().toList();
    assertThat(lines.get(0)).startsWith("origin,step,c1,c2,c3,").endsWith(",c12");
    assertThat(lines.get(1).split(",", -1)[2 + LAND]).isEmpty();
    assertThat(Outcome.of("forecast", model, data, "--steps", 1, "--grid", "4x3").err())
        .contains("fitted on a grid of 3x4");
  }

  private static NpyArray array(Path archive, String name) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      return NpyArray.read(zip.getInputStream(zip.getEntry(name + ".npy")));
    }
  }

  @Test
  void inJavaTheGridComesWithTheSeriesOrTheSettings() {
    Series rows =
        Series.of(IntStream.range(0, ROWS).mapToObj(n -> wave(n, n + 1)).toArray(double[][]::new));
    Rafda rafda = Rafda.create().with("learner", "autoregression");

    for (Model model :
        List.of(rafda.fit(rows.withGrid(GRID)), rafda.with("grid", new int[] {3, 4}).fit(rows))) {
      Series forecast = model.forecast(rows, 1);
      assertThat(forecast.grid()).contains(GRID);
      assertThat(forecast.columns()).isEqualTo(model.columns()).isEqualTo(rows.columns());
      assertWave(forecast.row(0), ROWS, ROWS + 1);
      assertWave(model.assimilate(rows).means().row(50), 50, 51);
    }
  }

  @Test
  void aStudysDataBlockGivesLocalModelsTheirGrid() throws IOException {
    field("wave.npy", wave(0, ROWS));
    String study =
        """
        data: {file: wave.npy, grid: 3x4, wrap: true}
        features: {size: 20}
        model: {type: local, radius: 1}
        learner: ridge
        metrics: [{type: rmse, leads: [1]}]
        """;
    Path file = Files.writeString(folder.resolve("study.yaml"), study);

    run("run", file, "--out", folder.resolve("results"));
    Files.writeString(file, study.replace("grid: 3x4, wrap: true", "grid: 3x4x5"));
    assertThat(Outcome.of("check", file).err()).contains("grid", "3x4x5");
  }
}
