package org.rafda.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;

class StudyTest {
  private final Study study =
      Study.create()
          .with("realisations", 3)
          .with("system", "lorenz63")
          .with("observations", Map.of("dt", 0.02, "count", 600, "noise-variance", 0.02))
          .with("features", Map.of("size", 40, "w", 0.005, "b", 4))
          .with("methods.lr.learner", "ridge")
          .with("methods.rafda.learner", Map.of("type", "rafda", "members", 60))
          .with("metrics", List.of(Map.of("type", "forecast-time", "starts", 4)));

  @TempDir Path folder;

  @Test
  void givesTheSameFilesAtAnyThreadCountAndFromItsOwnStudyFile() throws IOException {
    Comparison one = study.withThreads(1).run(folder.resolve("one"));
    study.withThreads(8).run(folder.resolve("many"));
    Comparison alone =
        Study.create().withFile(folder.resolve("one/study.yaml")).with("realisations", 1).run();
    double[] lr = one.estimate("lr", "forecast-time").values();
    double[] rafda = one.estimate("rafda", "forecast-time").values();

    assertThat(folder.resolve("many/results.csv"))
        .hasSameBinaryContentAs(folder.resolve("one/results.csv"));
    assertThat(Files.readAllLines(folder.resolve("one/results.csv")))
        .hasSize(7)
        .filteredOn(line -> line.endsWith(",ok"))
        .hasSize(6);
    assertThat(alone.estimate("rafda", "forecast-time").mean()).isPositive().isEqualTo(rafda[0]);
    assertThat(one.differences().get(0).values())
        .containsExactly(rafda[0] - lr[0], rafda[1] - lr[1], rafda[2] - lr[2]);
    assertThat(one.tables().get(0).header()).contains("minus lr");
    assertThatThrownBy(() -> one.estimate("rafdaa", "forecast-time"))
        .hasMessageContaining("did you mean 'rafda'");
  }

  @Test
  void anEstimateGivesTheStatisticsOfItsValues() {
    Estimate estimate =
        study.with("methods.rafda.learner", "mean").run().estimate("lr", "forecast-time");
    double[] sorted = Arrays.stream(estimate.values()).sorted().toArray();
    double mean = Arrays.stream(sorted).sum() / 3;
    double deviation = Math.sqrt(Arrays.stream(sorted).map(x -> (x - mean) * (x - mean)).sum() / 2);
    double margin = 4.302653 * deviation / Math.sqrt(3); // Student's t for two degrees of freedom.

    assertThat(
            new double[] {
              estimate.count(),
              estimate.failed(),
              estimate.mean(),
              estimate.median(),
              estimate.deviation(),
              estimate.low(),
              estimate.high()
            })
        .containsExactly(
            new double[] {3, 0, mean, sorted[1], deviation, mean - margin, mean + margin},
            within(1e-6));
  }

  @Test
  void failedTrialsReachItsFindings() {
    CollectedFindings findings = new CollectedFindings();
    study.with("methods.rafda.learner.gamma", 1e300).withFindings(findings).run();

    assertThat(findings.warnings()).singleElement().asString().startsWith("3 of 6 trials failed");
  }

  @Test
  void comparesMethodsOnASeriesInMemory() {
    Series wave =
        Series.ofColumns(
            IntStream.range(0, 400).mapToDouble(n -> StrictMath.sin(0.3 * n)).toArray());
    Comparison comparison =
        Study.create()
            .withData(List.of(wave))
            .with("metrics", "normalised-mse")
            .with("sweep.learner", List.of("persistence", "autoregression"))
            .run();

    assertThat(comparison.summary())
        .map(row -> row.swept().get("learner"))
        .containsExactly("persistence", "autoregression");
    assertThat(comparison.summary().get(0).mean()).isGreaterThan(1);
    assertThat(comparison.summary().get(1).mean()).isLessThan(1e-3);
  }

  @Test
  void reportsMistakesBeforeMakingTheFolder() {
    assertThatThrownBy(() -> study.with("features.sise", 3).run(folder.resolve("out")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("did you mean 'size'");
    assertThat(folder).isEmptyDirectory();
  }
}
