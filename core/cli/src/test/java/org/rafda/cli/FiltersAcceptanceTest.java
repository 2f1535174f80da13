package org.rafda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.cli.testing.Program;
import org.rafda.cli.testing.Summary;

/** Holds the filters to the scores of Sakov and Oke (2008) and Sakov, Oliver and Bertino (2012). */
class FiltersAcceptanceTest {
  private static final Path STUDIES = Path.of(System.getProperty("rafda.shared"), "studies");

  @TempDir Path folder;

  @Test
  @Tag("long")
  void lorenz96() throws IOException {
    Summary summary = Summary.ofRun(folder, STUDIES.resolve("filters.yaml"));
    Map<String, Double> published =
        Map.of("enkf", 0.22, "denkf", 0.18, "etkf", 0.18, "ensrf", 0.18, "letkf", 0.22);
    for (Map.Entry<String, Double> row : published.entrySet()) {
      assertThat(summary.mean(row.getKey(), "analysis-rmse"))
          .as(row.getKey())
          .isCloseTo(row.getValue(), withinPercentage(10));
    }
  }

  @Test
  void lorenz63() throws IOException {
    Summary summary = Summary.ofRun(folder, Program.ROOT.resolve("examples/lorenz63-filter.yaml"));
    assertThat(summary.mean("enkf", "analysis-rmse")).isCloseTo(0.56, withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"etkf", "ensrf", "denkf"})
  @Tag("long")
  void everyFilterLearnsLorenz63(String filter) throws IOException {
    Summary summary =
        Summary.ofRun(
            folder, STUDIES.resolve("lorenz63.yaml"), "methods.rafda.learner.filter=" + filter);
    assertThat(summary.mean("rafda", "forecast-time")).isGreaterThanOrEqualTo(2.9);
  }

  /** EnKF-N's score is that in DAPPER's benchmarks. Adaptive inflation trails the tuned 0.22. */
  @Test
  void lorenz96WithNoTunedInflation() throws IOException {
    Summary summary =
        Summary.ofRun(
            folder,
            Program.ROOT.resolve("examples/lorenz96-filters.yaml"),
            "realisations=1",
            "methods.enkf=null",
            "methods.denkf=null",
            "methods.etkf=null",
            "methods.ensrf=null",
            "methods.letkf=null");
    assertThat(summary.mean("enkf-n", "analysis-rmse")).isCloseTo(0.21, withinPercentage(10));
    assertThat(summary.mean("enkf-adaptive", "analysis-rmse")).isLessThan(0.3);
  }

  @Test
  @Tag("long")
  void rowsLearnsLorenz63AndNoEnsembleBlowsUp() throws IOException {
    Summary summary =
        Summary.ofRun(
            folder,
            STUDIES.resolve("lorenz63.yaml"),
            "realisations=100",
            "methods.rafda.learner.localisation=rows");
    assertThat(summary.mean("rafda", "forecast-time")).isGreaterThanOrEqualTo(2.8);
    assertThat(summary.value("rafda", "forecast-time", "", "failed")).isZero();
    assertThat(Files.readString(summary.folder().resolve("report.html"))).doesNotContain("dwarfed");
  }

  @Test
  @Tag("long")
  void adaptiveInflationCarriesTheStochasticFilterThroughALongRecord() throws IOException {
    Summary summary =
        Summary.ofRun(
            folder,
            STUDIES.resolve("lorenz63.yaml"),
            "realisations=10",
            "observations.count=40000",
            "methods.rafda.learner.inflation=adaptive");
    assertThat(summary.mean("rafda", "forecast-time")).isGreaterThanOrEqualTo(3.7);
    assertThat(summary.value("rafda", "forecast-time", "", "failed")).isZero();
  }
}
