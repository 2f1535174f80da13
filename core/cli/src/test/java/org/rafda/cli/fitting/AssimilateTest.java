package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.Series;
import org.rafda.api.model.StateEstimates;
import org.rafda.cli.internal.Outcome;
import org.rafda.cli.testing.Csv;
import org.rafda.cli.testing.FormatOneModels;
import org.rafda.cli.testing.Simulated;
import org.rafda.engine.Model;
import org.rafda.engine.Rafda;

class AssimilateTest {
  private static final String NOISY =
      "{dt: 0.02, count: 600, noise-variance: 0.2, missing-fraction: 0.1}";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"ridge", "rafda", "variational", "filtered", "autoregression", "differenced"})
  void servesTheModelsOfTheFirstRelease(String name) {
    Series rows = Rafda.create().read(FormatOneModels.DATA).get(0);

    Csv table = Csv.of("assimilate", FormatOneModels.file(name), FormatOneModels.DATA);

    assertThat(table.header()).containsExactly("row", "x", "y", "z", "x_sd", "y_sd", "z_sd");
    assertThat(table.column("x")).containsExactly(rows.column(0), within(4.0));
    assertThat(Arrays.stream(table.column("x_sd"))).allMatch(sd -> sd > 0 && sd < 4);
  }

  @Test
  void rowsThatTheModelCannotFollowAreLeftNearTheirMeasurements() throws IOException {
    StringBuilder rows = new StringBuilder("x,y,z\n");
    double[] y = IntStream.range(0, 60).mapToDouble(n -> 100 + n + Math.sin(n + 1)).toArray();
    for (int n = 0; n < y.length; n++) {
      rows.append((100 + n + Math.sin(n)) + "," + y[n] + "," + (100 + n + Math.sin(n + 2)) + "\n");
    }
    Path far = Files.writeString(folder.resolve("far.csv"), rows);

    Csv table = Csv.of("assimilate", FormatOneModels.file("differenced"), far);

    assertThat(table.column("y")).containsExactly(y, within(4.0));
  }

  @Test
  void aModelWithoutOneStateSaysSo() {
    Outcome outcome =
        Outcome.of("assimilate", FormatOneModels.file("analogues"), FormatOneModels.DATA);

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("state");
  }

  @Test
  void denoisesAndFillsGapsAndACausalEstimateUsesNoLaterRow() {
    Series truth = Simulated.of(folder, "lorenz63", "{dt: 0.02, count: 600}", 1);
    Series rows = Simulated.of(folder, "lorenz63", NOISY, 1);
    Model model = Rafda.create().with("learner", "variational").with("features.size", 60).fit(rows);

    StateEstimates smoothed = model.assimilate(rows);
    StateEstimates causal = model.assimilateCausally(rows);
    StateEstimates early = model.assimilateCausally(rows.slice(0, 300));

    assertThat(IntStream.range(0, rows.rows())).allMatch(smoothed.means()::isComplete);
    assertThat(Simulated.distance(smoothed.means(), truth))
        .isLessThan(Simulated.distance(causal.means(), truth))
        .isLessThan(0.3 * Math.sqrt(0.2));
    assertThat(early.means().column(1))
        .containsExactly(causal.means().slice(0, 300).column(1), within(1e-9));
  }

  @Test
  void drawsItsEstimates() {
    Path plot = folder.resolve("states.png");

    Csv.of("assimilate", FormatOneModels.file("variational"), FormatOneModels.DATA, "--plot", plot);

    assertThat(plot).isNotEmptyFile();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{type: particle, members: 300}", "{filter: etkf, lag: 5}", "extended-kalman"})
  void takesAnyEstimator(String estimator) {
    Path model = FormatOneModels.file("variational");
    Series rows = Rafda.create().read(FormatOneModels.DATA).get(0);

    Csv table =
        Csv.of("assimilate", model, FormatOneModels.DATA, "--set", "assimilation=" + estimator);

    assertThat(table.column("x"))
        .containsExactly(rows.column(0), within(4.0))
        .isNotEqualTo(Csv.of("assimilate", model, FormatOneModels.DATA).column("x"));
  }

  @Test
  void aMistakeInTheEstimatorIsNamed() {
    Outcome outcome =
        Outcome.of(
            "assimilate",
            FormatOneModels.file("ridge"),
            FormatOneModels.DATA,
            "--set=assimilation.membrs=3");

    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("membrs", "members");
  }

  @Test
  void typedEquationsNeedNoFitAndShowTheirHiddenVariables() throws IOException {
    Series truth = Simulated.of(folder, "lorenz63", "{dt: 0.05, count: 200}", 1);
    Path rows =
        Simulated.file(
            folder, "lorenz63", "{dt: 0.05, count: 200, noise-variance: 1, variables: [x, y]}", 1);
    Path typed =
        Files.writeString(
            folder.resolve("lorenz.yaml"),
            """
            model:
              type: equations
              equations: {x: 10*(y - x), y: x*(28 - z) - y, z: x*y - 8/3*z}
            assimilation: {type: iterative, lag: 4, members: 20}
            """);

    double[] z = Csv.of("assimilate", typed, rows).column("z");

    // The noise has a deviation of 1, and z one of 8.6.
    assertThat(
            Simulated.distance(Series.ofColumns(z).slice(50, 201), truth.select(2).slice(50, 201)))
        .isLessThan(0.5);
  }
}
