package org.rafda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.testing.Exit;
import org.rafda.cli.testing.Program;
import org.rafda.cli.testing.Running;
import org.rafda.cli.testing.Summary;

/** The shared study files run unchanged, reach the paper's figures, and repeat to the byte. */
class StudiesAcceptanceTest {
  private static final Path STUDIES = Path.of(System.getProperty("rafda.shared"), "studies");

  @TempDir Path folder;

  @Test
  void lorenz63ReachesThePapersForecastTimesAtAnyThreadCount() throws IOException {
    Path study = STUDIES.resolve("lorenz63.yaml");
    Program.rafda(folder).run("run", study, "--threads", 2).succeeded();
    Program.rafda(folder).run("run", study, "--threads", 1, "--out", "serial").succeeded();
    Path results = folder.resolve("results/lorenz63");

    assertThat(new Summary(results).mean("lr", "forecast-time")).isBetween(1.1, 1.6);
    assertThat(new Summary(results).mean("rafda", "forecast-time")).isGreaterThanOrEqualTo(3.1);
    assertThat(results.resolve("results.csv"))
        .hasSameBinaryContentAs(folder.resolve("serial/results.csv"));
  }

  @Test
  void theSweepKilledMidwayEndsWithTheSameResults() throws IOException {
    Path study = STUDIES.resolve("sweep.yaml");
    Path journal = folder.resolve("results/sweep/trials.log");
    try (Running killed = Program.rafda(folder).start("run", study)) {
      killed.await(() -> Files.exists(journal) && Files.readAllLines(journal).size() > 30);
      killed.process().destroyForcibly();
      killed.finish();
    }
    Exit resumed = Program.rafda(folder).run("run", study).succeeded();
    Program.rafda(folder).run("run", study, "--out", "whole").succeeded();

    assertThat(resumed.err()).containsPattern("of which \\d\\d are stored and [1-9]\\d* to run");
    assertThat(Files.readAllLines(folder.resolve("whole/results.csv"))).hasSize(81);
    assertThat(journal.resolveSibling("results.csv"))
        .hasSameBinaryContentAs(folder.resolve("whole/results.csv"));
  }
}
