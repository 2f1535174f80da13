package org.rafda.cli;

import java.io.IOException;
import java.util.Map;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.Test;
import org.rafda.cli.testing.Program;
import org.rafda.cli.testing.Summary;
import static org.assertj.core.api.Assertions.assertThat;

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
    Summary summary = run("lorenz63-estimators.yaml", "methods.particle=null", "methods.lnetf=null");

    assertMedians(
        summary,
        1.1,
        Map.of("climatology", 7.6, "optimal-interpolation", 1.25, "3d-var", 1.04, "extended-kalman", 0.92, "iterative", 0.31, "rhf", 0.94));
  }

  @Test
  void lorenz96() throws IOException {
    Summary summary =
        run(
            "lorenz96-estimators.yaml",
            "realisations=1",
            "methods.4d-var.assimilation.cycles=500");

    assertMedians(
        summary,
        1.1,
        Map.of("3d-var", 0.41, "4d-var", 0.37, "iterative", 0.31, "letkf", 1.0, "smoother", 0.33));
    assertThat(summary.mean("smoother", "smoothed-rmse")).isLessThan(1.1 * 0.20);
  }
}
