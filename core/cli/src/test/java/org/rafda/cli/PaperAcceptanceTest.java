package org.rafda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.testing.Program;
import org.rafda.cli.testing.Summary;

/** The paper's main result in full, and its other claims from the example files cut down. */
class PaperAcceptanceTest {
  @TempDir Path folder;
  private Summary summary;

  @Test
  @Tag("long")
  void fiveHundredRealisationsGiveThePapersForecastTimes() throws IOException {
    run("lorenz63", "methods.rafda-rows=null");

    assertThat(summary("rafda", "forecast-time", "", "n")).isEqualTo(500);
    assertThat(summary("lr", "forecast-time", "", "mean")).isBetween(1.2, 1.6);
    assertThat(summary("rafda", "forecast-time", "", "mean")).isGreaterThanOrEqualTo(3.2);
  }

  @Test
  @Tag("long")
  void rafdaEnsemblesScoreFarBetterThanRidgesAndNearTheTrueModels() throws IOException {
    run("lorenz63-ensemble", "realisations=2", "metrics=[{type: crps, leads: [1]}]");
    double rafda = summary("rafda", "crps", "1", "mean");

    assertThat(rafda).isLessThan(summary("lr", "crps", "1", "mean") / 3);
    assertThat(rafda).isLessThan(2 * summary("true-model", "crps", "1", "mean"));
  }

  @Test
  void wilksHasThePapersErrors() throws IOException {
    run(
        "lorenz96-closure",
        "realisations=1",
        "methods.arnold=null",
        "methods.lr=null",
        "methods.rafda=null",
        "methods.ekf=null");

    assertThat(summary("wilks", "mean-error", "", "mean")).isCloseTo(0.033, within(0.012));
    assertThat(summary("wilks", "variance-error", "", "mean")).isCloseTo(0.065, within(0.012));
  }

  @Test
  @Tag("long")
  void ekfLearnsAClosureFromNoisyData() throws IOException {
    run(
        "lorenz96-closure",
        "methods.wilks=null",
        "methods.arnold=null",
        "methods.lr=null",
        "methods.rafda=null",
        "metrics=[{type: mean-error, duration: 1000}, {type: variance-error, duration: 1000}]");

    assertThat(summary("ekf", "mean-error", "", "n")).isEqualTo(10);
    assertThat(summary("ekf", "mean-error", "", "median")).isLessThanOrEqualTo(0.05);
    assertThat(summary("ekf", "variance-error", "", "median")).isLessThanOrEqualTo(0.05);
  }

  @Test
  void denoisingLeavesRidgeFarBehindRafda() throws IOException {
    run("denoising", "realisations=20", "methods.lr=null");

    assertThat(summary("denoised", "forecast-time", "", "mean")).isCloseTo(1.6, within(0.4));
    assertThat(summary("denoised", "rmse", "1", "median"))
        .isGreaterThan(2 * summary("rafda", "rmse", "1", "median"));
  }

  private void run(String example, String... assignments) {
    summary =
        Summary.ofRun(
            folder, Program.ROOT.resolve("examples/paper/" + example + ".yaml"), assignments);
  }

  /** Returns a cell of the summary, from a row in which no trial failed. */
  private double summary(String method, String metric, String at, String column)
      throws IOException {

    assertThat(summary.value(method, metric, at, "failed")).as("failures of %s", method).isZero();
    return summary.value(method, metric, at, column);
  }
}
