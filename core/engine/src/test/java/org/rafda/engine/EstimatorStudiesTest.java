package org.rafda.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a study of estimators scores, flags, draws and writes. */
class EstimatorStudiesTest {
  /** x′ = 0.9 x + noise of variance 0.25, seen as 2 x with noise of variance 1. */
  private static final Study LINEAR =
      study(
          "system={type: equations, discrete: true, equations: {x: 0.9*x}, diffusion: {x: 0.5}, observe: {y: 2*x}}",
          "observations={noise-variance: 1}",
          "metrics=[state-rmse, smoothed-rmse, analysis-rmse]");

  private static Study study(String... assignments) {
    Study study = Study.create().withThreads(1).with("methods.m.learner", "true-model");
    for (String assignment : assignments) {
      study = study.withAssignment(assignment);
    }
    return study;
  }

  /** The mean absolute error of a normal variable is √(2/π) of its deviation. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: extended-kalman, model-noise: 0.25}",
        "{type: extended-kalman, cycles: 1000}",
        "{filter: etkf, model-noise: 0.25}",
        "{type: particle, members: 200}"
      })
  void theHiddenStateOfAStochasticSystemIsScoredAtRiccatisError(String estimator) {
    double variance = 1;
    for (int n = 0; n < 100; n++) {
      variance = 1 / (1 / (0.81 * variance + 0.25) + 4);
    }

    Comparison results = LINEAR.withAssignment("assimilation=" + estimator).run();

    double error = results.estimate("m", "state-rmse").mean();
    assertThat(error).isCloseTo(Math.sqrt(2 / Math.PI * variance), withinPercentage(7));
    assertThat(results.estimate("m", "smoothed-rmse").mean()).isEqualTo(error);
    assertThat(results.estimate("m", "analysis-rmse").mean()).isCloseTo(2 * error, within(1e-6));
  }

  @Test
  void theFileOfAnalysesHoldsTheRunThatWasScored(@TempDir Path folder) throws IOException {
    Study study =
        LINEAR
            .withAssignment("assimilation={type: iterative, lag: 2, cycles: 200, burn-in: 0}")
            .withAssignment("tune={assimilation.members: [2, 30]}");
    Comparison results = study.run();

    study.analyses(results).write(folder.resolve("analyses.csv"));

    List<String> lines = Files.readAllLines(folder.resolve("analyses.csv"));
    assertThat(lines.get(0))
        .isEqualTo("method,cycle,time,variable,truth,observed,estimate,sd,smoothed,smoothed_sd");
    List<String[]> x =
        lines.stream()
            .map(line -> line.split(",", -1))
            .filter(cells -> cells[3].equals("x"))
            .toList();
    assertThat(x).hasSize(200).allMatch(cells -> cells[5].isEmpty());
    assertThat(meanDistance(x, 6))
        .isCloseTo(results.estimate("m", "state-rmse").mean(), within(1e-9));
    assertThat(meanDistance(x, 8))
        .isCloseTo(results.estimate("m", "smoothed-rmse").mean(), within(1e-9))
        .isLessThan(meanDistance(x, 6));
  }

  private static double meanDistance(List<String[]> lines, int column) {
    return lines.stream()
        .mapToDouble(
            cells -> Math.abs(Double.parseDouble(cells[column]) - Double.parseDouble(cells[4])))
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "'{type: 3d-var, background-scale: 1e-6}', true",
    "3d-var, false",
    "climatology, false"
  })
  void onlyAnEstimatorThatIsWrongAndSureIsMarkedAsLost(String estimator, boolean lost) {
    Comparison results =
        study(
                "system=lorenz63",
                "observations={dt: 0.1, noise-variance: 2}",
                "metrics=[state-rmse]",
                "assimilation=" + estimator,
                "assimilation.cycles=200")
            .run();

    assertThat(results.tables().get(0).rows().toString().contains("lost the truth in 1"))
        .isEqualTo(lost);
  }

  @Test
  void aModelThatLacksPartOfTheStateGetsNoScoreForIt() {
    CollectedFindings findings = new CollectedFindings();

    study(
            "system=lorenz63",
            "observations={count: 10, noise-variance: 1, variables: [x]}",
            "methods.m.learner=persistence",
            "assimilation={cycles: 10, model-noise: 1}",
            "metrics=[state-rmse]")
        .withFindings(findings)
        .run();

    assertThat(findings.warnings().toString()).contains("does not estimate y, z");
  }

  @ParameterizedTest
  @CsvSource({"2, true", "30, false"})
  void aSearchThatStopsAtItsLimitSaysSo(int iterations, boolean warns) {
    CollectedFindings findings = new CollectedFindings();
    study(
            "system=lorenz63",
            "observations={dt: 0.25, noise-variance: 2}",
            "assimilation={type: iterative, members: 10, inflation: {factor: 1.05}, cycles: 60, burn-in: 0}",
            "assimilation.iterations=" + iterations,
            "metrics=[state-rmse]")
        .withFindings(findings)
        .run();

    assertThat(findings.warnings().toString().contains("stopped before it converged"))
        .isEqualTo(warns);
  }
}
