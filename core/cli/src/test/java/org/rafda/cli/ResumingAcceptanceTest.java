package org.rafda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.testing.Exit;
import org.rafda.cli.testing.Program;
import org.rafda.cli.testing.Running;

/** A study that is stopped from outside ends as though it never had been. */
@DisabledOnOs(OS.WINDOWS)
class ResumingAcceptanceTest {
  private static final String STUDY =
      """
      system: lorenz63
      observations: {dt: 0.02, count: 6000, noise-variance: 0.2}
      features: {size: 60, w: 0.005, b: 4}
      learner: {type: rafda, members: 100, model-noise: 0.001}
      metrics: [{type: rmse, leads: [0.1], starts: 2}]
      """;

  @TempDir Path folder;

  @Test
  void aTrainingRunKilledMidwayGoesOnFromItsCheckpoint() throws IOException {
    Files.writeString(folder.resolve("s.yaml"), STUDY);
    Program rafda = Program.rafda(folder);
    Path checkpoint = folder.resolve("results/s/checkpoints/0-1.npz");

    try (Running first =
        rafda.with("RAFDA_OPTS", "-Drafda.checkpoint-seconds=0").start("run", "s.yaml")) {
      first.await(() -> Files.exists(checkpoint));
      Program.of("kill", folder).run("-STOP", first.process().pid()).succeeded();
      Exit second = rafda.run("run", "s.yaml");
      assertThat(second.code()).isEqualTo(2);
      assertThat(second.err()).contains("another run is using");
      first.process().destroyForcibly();
      first.finish();
    }
    assertThat(checkpoint).exists();
    Exit resumed = rafda.run("run", "s.yaml").succeeded();
    rafda.run("run", "s.yaml", "--out", "whole").succeeded();

    assertThat(resumed.err()).doesNotContain("afresh", "failed");
    assertThat(checkpoint.getParent()).doesNotExist();
    assertThat(folder.resolve("results/s/results.csv"))
        .hasSameBinaryContentAs(folder.resolve("whole/results.csv"));
  }

  /** A limit on the size of files makes writes fail part of the way, as a full disk does. */
  @Test
  void aStudyStoppedByAFullDiskGoesOnFromItsStoredTrials() throws IOException {
    String many =
        STUDY
                .replace("6000", "100")
                .replace("{type: rafda, members: 100, model-noise: 0.001}", "ridge")
            + "realisations: 200";
    Files.writeString(folder.resolve("s.yaml"), many);
    String limited = "ulimit -f 16 && exec \"$0\" run s.yaml";

    Exit stopped =
        Program.of("sh", folder).run("-c", limited, Program.DISTRIBUTION.resolve("bin/rafda"));
    Exit resumed = Program.rafda(folder).run("run", "s.yaml").succeeded();
    List<String> results = Files.readAllLines(folder.resolve("results/s/results.csv"));

    assertThat(stopped.code()).isEqualTo(1);
    assertThat(stopped.err()).contains("cannot write", "trials.log", "the same command");
    assertThat(resumed.err()).containsPattern("of which [1-9]\\d* are stored and [1-9]\\d* to run");
    assertThat(results).filteredOn(row -> row.endsWith(",ok")).hasSize(200);
  }
}
