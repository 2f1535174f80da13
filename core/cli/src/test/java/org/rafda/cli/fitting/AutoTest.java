package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.internal.Outcome;

class AutoTest {
  @TempDir Path folder;

  private static double[] chaos() {
    return DoubleStream.iterate(0.3, x -> 3.9 * x * (1 - x)).limit(500).toArray();
  }

  private LaterRows series(String name, double[] values) throws IOException {
    Stream<String> rows =
        IntStream.range(0, values.length).mapToObj(n -> String.valueOf(values[n]));
    Path file = Files.write(folder.resolve(name), Stream.concat(Stream.of("x"), rows).toList());
    return new LaterRows(file, List.of(), 400, 3, 1);
  }

  /** Fits with a small search, and returns the table. */
  private String fit(LaterRows series, String model, String... options) {
    Stream<String> small =
        Stream.of(
                "features.size=40",
                "learner.budget=16",
                "learner.average=3",
                "learner.learners=[ridge]")
            .flatMap(setting -> Stream.of("--set", setting));
    return series
        .fit(folder.resolve(model), Stream.concat(small, Stream.of(options)).toArray())
        .out();
  }

  private String forecast(LaterRows series, String model) {
    return Outcome.of(
            "forecast", folder.resolve(model), series.file(), "--steps", 5, "--members", 20)
        .out();
  }

  @Test
  void learnsAChaoticMapInAnyUnitsAndAcrossGaps() throws IOException {
    double[] chaos = chaos();
    LaterRows series =
        series(
            "map.csv",
            IntStream.range(0, 500)
                .mapToDouble(n -> n < 400 && n % 17 == 5 ? Double.NaN : 1e6 + 300 * chaos[n])
                .toArray());

    assertThat(fit(series, "m.rafda"))
        .contains("persistence", "mean", "autoregression", "analogues")
        .containsPattern("ridge +\\S+ +saved");
    assertThat(series.score(folder.resolve("m.rafda")).error()).isLessThan(1e-4);
  }

  @Test
  void carriesChaosOnAlongATrend() throws IOException {
    double[] climb = chaos();
    Arrays.parallelPrefix(climb, Double::sum);
    LaterRows series = series("climb.csv", climb);

    assertThat(fit(series, "m.rafda")).containsPattern("(saved|%) .*drifting columns differenced");
    assertThat(series.score(folder.resolve("m.rafda")).error()).isLessThan(1e-7);
  }

  @Test
  void savesABaselineForNoise() throws IOException {
    Random random = new Random(1);
    LaterRows series =
        series("noise.csv", DoubleStream.generate(random::nextGaussian).limit(500).toArray());

    assertThat(fit(series, "m.rafda")).containsPattern("(mean|autoregression) +\\S+ +saved");
  }

  @Test
  void keepsTheSettingsThatAreGiven() throws IOException {
    String table =
        fit(
            series("map.csv", chaos()),
            "m.rafda",
            "--set",
            "model={type: delay, window: 3}",
            "--set",
            "features.w=0.7",
            "--set",
            "learner.beta=0.001");

    assertThat(table)
        .containsPattern("window 3, 40 tanh features, w 0.700, input noise \\S+, beta 0.001");
  }

  @Test
  void dependsOnNeitherTheThreadsNorTheLaterRows() throws IOException {
    LaterRows series = series("map.csv", chaos());
    double[] spoilt = chaos();
    Arrays.fill(spoilt, 400, 500, 0.5);

    fit(series, "a.rafda", "--threads", "1");
    fit(series("spoilt.csv", spoilt), "b.rafda", "--threads", "3");

    assertThat(forecast(series, "a.rafda")).hasLineCount(6).isEqualTo(forecast(series, "b.rafda"));
  }

  @Test
  void refusesALearnerThatDoesNotExist() throws IOException {
    Outcome outcome =
        Outcome.of(
            "fit",
            series("map.csv", chaos()).file(),
            "--out",
            folder.resolve("m.rafda"),
            "--set",
            "learner.learners=[rigde]");

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("rigde", "ridge");
  }

  /** Independent columns of the logistic map, too many for a learner's usual budget of weights. */
  @Test
  void aListedLearnerIsTriedHoweverManyColumnsThereAre() throws IOException {
    double[] chaos = DoubleStream.iterate(0.3, x -> 3.9 * x * (1 - x)).limit(1500).toArray();
    Path file =
        Files.write(
            folder.resolve("wide.csv"),
            IntStream.range(0, 100)
                .mapToObj(
                    n ->
                        IntStream.range(0, 15)
                            .mapToObj(v -> String.valueOf(chaos[100 * v + n]))
                            .collect(Collectors.joining(",")))
                .toList());

    Outcome outcome =
        Outcome.of(
            "fit",
            file,
            "--out",
            folder.resolve("m.rafda"),
            "--report",
            "none",
            "--horizon",
            1,
            "--set",
            "learner.learners=[rafda]");

    assertThat(outcome.out()).containsPattern("rafda +\\d.* rafda, window 1, 33 tanh features");
  }

  @Test
  void saysWhyAListedLearnerIsNotInTheTable() throws IOException {
    String printed =
        series("map.csv", chaos())
            .fit(
                folder.resolve("m.rafda"),
                "--set",
                "features.size=40",
                "--set",
                "learner.learners=[esn]")
            .err();

    assertThat(printed)
        .contains("`esn` is not in the table: it offered no model for these columns and settings");
  }

  @Test
  void aQualifiedNameMeansWhatThePlainOneDoes() throws IOException {
    LaterRows series = series("map.csv", chaos());

    fit(series, "a.rafda", "--set", "model=delay", "--set", "features.type=tanh");
    fit(series, "b.rafda", "--set", "model=standard:delay", "--set", "features.type=standard:tanh");

    assertThat(forecast(series, "a.rafda")).hasLineCount(6).isEqualTo(forecast(series, "b.rafda"));
  }
}
