package org.rafda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.testing.Program;
import org.rafda.cli.testing.Summary;

/** Holds the example studies to DAPPER's scores, on fewer cycles where they are costly. */
class EstimatorsAcceptanceTest {
  @TempDir Path folder;

  private Summary run(String example, String... assignments) {
    return Summary.ofRun(folder, Program.ROOT.resolve("examples/" + example), assignments);
  }

  private static void assertMedians(Summary summary, double allowed, Map<String, Double> published)
      throws IOException {
    for (Map.Entry<String, Double> row : published.entrySet()) {
      assertThat(summary.value(row.getKey(), "state-rmse", "", "median"))
          .as(row.getKey())
          .isLessThan(allowed * row.getValue());
    }
  }

  @Test
  void lorenz63() throws IOException {
    Summary summary =
        run("lorenz63-estimators.yaml", "methods.particle=null", "methods.lnetf=null");

    assertMedians(
        summary,
        1.1,
        Map.of(
            "climatology",
            7.6,
            "optimal-interpolation",
            1.25,
            "3d-var",
            1.04,
            "extended-kalman",
            0.92,
            "iterative",
            0.31,
            "rhf",
            0.94));
  }

  /** One realisation scatters by 4%, so it is allowed 20% where a median is allowed 10%. */
  @Test
  void lorenz96() throws IOException {
    Summary summary =
        run(
            "lorenz96-estimators.yaml",
            "realisations=1",
            "methods.4d-var.assimilation.cycles=300",
            "methods.iterative.assimilation.cycles=300",
            "methods.letkf.assimilation.cycles=500");

    assertMedians(
        summary,
        1.2,
        Map.of("3d-var", 0.41, "4d-var", 0.37, "iterative", 0.31, "letkf", 1.0, "smoother", 0.33));
    assertThat(summary.mean("smoother", "smoothed-rmse")).isLessThan(1.2 * 0.20);
  }

  @Test
  void aMethodThatIsToldTheErrorsBeatsItselfToldOnlyTheirVariance() throws IOException {
    Summary summary = run("lorenz63-errors.yaml", "realisations=1");

    // Each method and noise has a line without the errors, and then one with them.
    double[] scores =
        Files.readAllLines(summary.folder().resolve("results.csv")).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.replaceAll(".*,([^,]*),ok", "$1")))
            .toArray();
    assertThat(scores).hasSize(12);
    for (int i = 0; i < scores.length; i += 2) {
      assertThat(scores[i + 1]).as("pair %d", i / 2).isLessThan(scores[i]);
    }
  }

  /** The noise has a deviation of 0.2, and the unseen sites one of 3.6. */
  @Test
  void theLocalFormKeepsSitesThatAreNeverSeen() throws IOException {
    Summary summary =
        run(
            "lorenz96-particles.yaml",
            "realisations=1",
            "observations.count=600",
            "observations.noise-variance=0.04",
            "model=local",
            "features={type: polynomial, degree: 2}",
            "learner={type: ridge, target: field}",
            "assimilation={type: extended-kalman, model-noise: 0.003, cycles: 200}");

    assertThat(summary.mean("ridge", "state-rmse")).isLessThan(0.3);
  }
}
