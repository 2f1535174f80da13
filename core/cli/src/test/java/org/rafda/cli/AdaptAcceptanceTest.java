package org.rafda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.testing.Summary;

/** The learner rafda away from the paper's settings. */
class AdaptAcceptanceTest {
  @TempDir Path folder;

  @Test
  void itChoosesSettingsThatBeatRidgeAndGiveTheSameModelWhenCopied() throws IOException {
    String study =
        """
        system: rossler
        observations: {count: 1500, noise-fraction: 0.0025}
        metrics: [valid-prediction-time]
        methods:
          ridge: {learner: ridge}
          rafda:
        """;
    Summary adapted = run("adapted", study + "    {learner: {type: rafda, adapt: true}}");
    String report = Files.readString(find("adapted", "report.html"));
    String chosen =
        report
            .replaceFirst("(?s).*?which can take its place: (\\{.*?\\}\\}).*", "$1")
            .replace("learner: {", "learner: {type: rafda, ");
    Summary copied = run("copied", study + "    " + chosen);

    assertThat(time(adapted, "rafda")).isGreaterThan(2 * time(adapted, "ridge"));
    assertThat(time(copied, "rafda")).isEqualTo(time(adapted, "rafda"));
  }

  @Test
  void theDefaultPriorSuitsALocalFormWithHalfTheValuesMissing() throws IOException {
    Summary summary =
        run(
            "local",
            """
            system: lorenz96
            observations: {dt: 0.05, count: 300, noise-variance: 1, missing-fraction: 0.5}
            model: {type: local, radius: 2, skip: true}
            features: {type: polynomial, degree: 2}
            metrics: [valid-prediction-time]
            methods: {rafda: {learner: {type: rafda, model-noise: 0.01}}}
            """);

    assertThat(time(summary, "rafda")).isPositive();
  }

  @Test
  void itLearnsALocalLawWithHalfTheValuesMissing() throws IOException {
    Summary summary =
        run(
            "ring",
            """
            system: {type: lorenz96, size: 10}
            observations: {dt: 0.05, count: 500, noise-variance: 1, missing-fraction: 0.5}
            model: {type: local, skip: true}
            features: {type: polynomial, degree: 2}
            metrics: [valid-prediction-time]
            methods: {ridge: {learner: ridge}, rafda: {learner: {type: rafda, adapt: true}}}
            """);

    assertThat(time(summary, "rafda")).isGreaterThan(2 * time(summary, "ridge"));
  }

  @Test
  void theDefaultPriorSuitsACubicField() throws IOException {
    Summary summary =
        run(
            "cubic",
            """
            system: hastings-powell
            observations: {count: 600, noise-fraction: 0.0025}
            model: skip
            features: {type: polynomial, degree: 3}
            metrics: [valid-prediction-time]
            methods: {rafda: {learner: {type: rafda, target: field}}}
            """);

    assertThat(time(summary, "rafda")).isPositive();
  }

  private Summary run(String name, String study) throws IOException {
    Path own = Files.createDirectory(folder.resolve(name));
    return Summary.ofRun(own, Files.writeString(folder.resolve(name + ".yaml"), study));
  }

  private Path find(String name, String file) throws IOException {
    try (var paths = Files.walk(folder.resolve(name))) {
      return paths.filter(path -> path.endsWith(file)).findAny().orElseThrow();
    }
  }

  private static double time(Summary summary, String method) throws IOException {
    assertThat(summary.value(method, "valid-prediction-time", "", "failed")).isZero();
    return summary.value(method, "valid-prediction-time", "", "mean");
  }
}
