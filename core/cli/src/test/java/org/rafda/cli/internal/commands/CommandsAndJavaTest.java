package org.rafda.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.Series;
import org.rafda.cli.internal.Outcome;
import org.rafda.engine.CollectedFindings;
import org.rafda.engine.Data;
import org.rafda.engine.Model;
import org.rafda.engine.Rafda;
import org.rafda.engine.ResultTable;

/** A Java user who does what a command does gets its numbers, its files and its warnings. */
class CommandsAndJavaTest {
  @TempDir Path folder;
  private final CollectedFindings findings = new CollectedFindings();
  private Path config;
  private Rafda rafda;

  @BeforeEach
  void configure() throws IOException {
    config =
        Files.writeString(
            folder.resolve("fit.yaml"), "{learner: ridge, features: {size: 20}, horizon: 3}");
    rafda = Rafda.create().withConfig(config).withFindings(findings);
  }

  /** Writes a rotation with a constant between its columns, and a gap in its last row. */
  private Path write(String name, String header, double interval) throws IOException {
    Stream<String> rows =
        IntStream.range(0, 150)
            .mapToObj(
                n ->
                    n * interval
                        + ","
                        + Math.sin(0.3 * n)
                        + ",7,"
                        + (n == 149 ? "NaN" : Math.cos(0.3 * n)));
    return Files.write(folder.resolve(name), Stream.concat(header.lines(), rows).toList());
  }

  private static Outcome succeed(Object... args) {
    Outcome outcome = Outcome.of(args);
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return outcome;
  }

  private Outcome fit(Path data) {
    return succeed("fit", data, "--config", config, "--out", model(), "--report", "none");
  }

  private Path model() {
    return folder.resolve("command.rafda");
  }

  private static String printed(ResultTable table) {
    StringWriter text = new StringWriter();
    table.print(new PrintWriter(text));
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"t,x,flat,y", ""})
  void aConstantColumnIsLeftOutWithAWarningAndLaterRowsMayStillHaveIt(String header)
      throws IOException {
    Path file = write("data.csv", header, 0.5);
    Series series = rafda.read(file).get(0);

    Model model = rafda.fit(series);

    assertThat(fit(file).err()).contains("is constant in the rows used, and is left out");
    assertThat(findings.warnings())
        .anyMatch(text -> text.contains("is constant in the rows used, and is left out"));
    assertThat(model.columns()).containsExactly(series.columns().get(0), series.columns().get(2));
    double[] next = model.forecast(series, 1).row(0);
    assertThat(succeed("forecast", model(), file, "--steps", 1).out())
        .endsWith("150,1," + next[0] + "," + next[1] + "\n");
    assertThat(rafda.load(model()).forecast(series, 1).row(0)).isEqualTo(next);
    assertThat(model.assimilate(series).means().columns()).isEqualTo(model.columns());
  }

  @Test
  void filesGiveTheSameModelAndTheSameTables() throws IOException {
    Path file = write("data.csv", "t,x,flat,y", 0.5);
    fit(file);

    Model model = rafda.fit(rafda.open(List.of(file), Map.of()));
    model.save(folder.resolve("java.rafda"));
    Data data = model.open(List.of(file), Map.of());

    assertThat(folder.resolve("java.rafda")).hasSameBinaryContentAs(model());
    assertThat(
            printed(
                model
                    .forecasts(data, 4)
                    .from(100, 110, 120)
                    .withBand(20)
                    .table(true, forecast -> {})))
        .isEqualTo(
            succeed(
                    "forecast",
                    model(),
                    file,
                    "--steps=4",
                    "--origins=100:120:10",
                    "--members=20",
                    "--times")
                .out());
    assertThat(printed(model.assimilate(data).table(false)))
        .isEqualTo(succeed("assimilate", model(), file).out());
  }

  @Test
  void seriesInMemoryGetTheWarningsOfTheirFile() throws IOException {
    fit(write("data.csv", "t,x,flat,y", 0.5));
    Path slower = write("slower.csv", "t,x,flat,y", 2);

    var unused = rafda.load(model()).band(rafda.read(slower).get(0), 2, 20);

    assertThat(findings.warnings())
        .anyMatch(text -> text.contains("its interval is 2"))
        .anyMatch(text -> text.contains("values are missing"));
    assertThat(succeed("forecast", model(), slower, "--steps=2", "--members=20").err().lines())
        .containsExactlyElementsOf(
            findings.warnings().stream()
                .map(text -> "warning: " + text.replace("the series", slower.toString()))
                .toList());
  }

  @Test
  void seriesWhoseIntervalsDifferByRoundingAreLearnedTogether() throws IOException {
    Series series = rafda.read(write("data.csv", "t,x,flat,y", 0.5)).get(0);

    Model model = rafda.fit(List.of(series, series.withInterval(0.5001)));

    assertThat(model.forecast(series, 1).interval()).isEqualTo(0.5);
  }
}
