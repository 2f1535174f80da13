package org.rafda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.testing.Program;
import org.rafda.cli.testing.Summary;

/** The variational learner and hit-and-run features keep their skill, on a few realisations. */
class VariationalAcceptanceTest {
  private static final Path SHARED =
      Path.of(System.getProperty("rafda.shared"), "studies", "variational.yaml");
  private static final String VALID_TIME = "valid-prediction-time";

  @TempDir Path folder;

  @Test
  @Tag("long")
  void forecastsLorenz63ForFiveLyapunovTimes() throws IOException {
    assertThat(Summary.ofRun(folder, SHARED).mean("variational", "forecast-time"))
        .isGreaterThanOrEqualTo(5);
  }

  @Test
  void gainsFromLessNoise() throws IOException {
    Summary summary =
        Summary.ofRun(
            folder,
            SHARED,
            "methods.rafda=null",
            "realisations=6",
            "observations.noise-variance=0.002");

    assertThat(summary.mean("variational", "forecast-time")).isGreaterThanOrEqualTo(5.7);
  }

  @Test
  @Tag("long")
  void forecastsKuramotoSivashinskyAndStaysBounded() throws IOException {
    Summary summary =
        Summary.ofRun(
            folder,
            example("kuramoto-sivashinsky-local"),
            "methods.ridge=null",
            "methods.rafda=null",
            "realisations=2");

    assertThat(summary.mean("variational", "forecast-time")).isGreaterThanOrEqualTo(4);
    assertThat(summary.mean("variational", "bounded")).isEqualTo(1);
  }

  @Test
  @Tag("long")
  void doublesRidgeOnLorenz96() throws IOException {
    Summary summary = Summary.ofRun(folder, example("lorenz96-local"), "realisations=1");

    assertThat(summary.mean("variational", VALID_TIME))
        .isGreaterThan(2 * summary.mean("ridge", VALID_TIME));
    assertThat(summary.mean("field", VALID_TIME))
        .isGreaterThan(2 * summary.mean("variational", VALID_TIME));
  }

  @Test
  @Tag("long")
  void beatsRidgeWithOnlyXObserved() throws IOException {
    Summary summary = Summary.ofRun(folder, example("lorenz63-partial"), "realisations=4");

    assertThat(summary.mean("variational", VALID_TIME))
        .isGreaterThan(1.3 * summary.mean("ridge", VALID_TIME));
    assertThat(summary.mean("latent", VALID_TIME)).isGreaterThanOrEqualTo(3.5);
  }

  @Test
  void hitAndRunReachesThePublishedSkillOnCleanData() throws IOException {
    assertThat(Summary.ofRun(folder, example("lorenz63-clean")).mean("ridge", VALID_TIME))
        .isGreaterThanOrEqualTo(9.5);
  }

  private static Path example(String name) {
    return Program.ROOT.resolve("examples/" + name + ".yaml");
  }
}
