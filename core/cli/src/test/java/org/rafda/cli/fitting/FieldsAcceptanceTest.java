package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.testing.Simulated;

/** Fits noisy Lorenz-96, whose noise alone is 0.015 of its variance. */
class FieldsAcceptanceTest {
  @TempDir Path folder;

  private LaterRows lorenz96(int size, int rows, int horizon, String... reading) {
    Path file =
        Simulated.file(
            folder,
            "{type: lorenz96, size: " + size + "}",
            "{dt: 0.05, count: " + (rows + 300) + ", noise-variance: 0.2}",
            1);
    return new LaterRows(file, List.of(reading), rows, horizon, 20);
  }

  @Test
  @Tag("long")
  void withNoSettingsTheRingIsNoticedAndItsLawFound() {
    LaterRows series = lorenz96(40, 2000, 20);
    Path model = folder.resolve("model.rafda");
    assertThat(series.fit(model).out()).contains("on a ring");
    assertThat(series.score(model).error()).isLessThan(0.05);
  }

  @Test
  void twentyMembersLearnTheLawOfThreeHundredSites() {
    LaterRows series = lorenz96(300, 200, 5, "--wrap");
    Path model = folder.resolve("model.rafda");
    series.fit(
        model, "--config", Path.of(System.getProperty("rafda.root"), "examples/fit-field.yaml"));
    assertThat(series.score(model).error()).isLessThan(0.035);
  }
}
