package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.testing.Program;

/** Eighty oscillators, each coupled to all the others: 6,320 terms, and as many slopes. */
@Tag("long")
class DenseEquationsAcceptanceTest {
  /** The noise is given and nothing is refitted, which saves time but no memory. */
  @Test
  void areFittedInASmallHeap(@TempDir Path folder) {
    Path files = Path.of(System.getProperty("rafda.shared"), "arrays");
    String out =
        Program.rafda(folder)
            .with("RAFDA_OPTS", "-Xmx512m")
            .run(
                "fit",
                files.resolve("oscillators.csv"),
                "--config",
                files.resolve("oscillators.yaml"),
                "--set",
                "observations.noise-variance=1e-8",
                "--set",
                "calibration={refit: false, assimilate: false}",
                "--out",
                "model.rafda",
                "--report",
                "none")
            .succeeded()
            .out();

    assertThat(out)
        .containsPattern("\n +k +0\\.0(099|100)\\d* ")
        .containsPattern("\n +a +0\\.(29|30)\\d* ");
  }
}
