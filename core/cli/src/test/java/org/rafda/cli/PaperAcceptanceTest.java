package org.rafda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.testing.Program;
import org.rafda.cli.testing.Summary;

/** The paper's main result, over as many realisations as it used. */
class PaperAcceptanceTest {
  @Test
  void fiveHundredRealisationsGiveThePapersForecastTimes(@TempDir Path folder) throws IOException {
    Path study = Program.ROOT.resolve("examples/paper/lorenz63.yaml");
    Program.rafda(folder)
        .run("run", study, "--set", "methods.rafda-rows=null", "--out", "out")
        .succeeded();

    Summary summary = new Summary(folder.resolve("out"));
    assertThat(summary.value("rafda", "forecast-time", "", "n")).isEqualTo(500);
    assertThat(summary.mean("lr", "forecast-time")).isBetween(1.2, 1.6);
    assertThat(summary.mean("rafda", "forecast-time")).isGreaterThanOrEqualTo(3.2);
  }
}
