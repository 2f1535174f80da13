package org.rafda.cli.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.testing.Exit;
import org.rafda.cli.testing.Program;
import org.rafda.cli.testing.Running;

/** The README's first command, and ./rafda after it, in a fresh clone. */
class FirstRunAcceptanceTest {
  private static final String BUILDING = "Building rafda";
  private static final String VERSION = "rafda " + Program.VERSION + "\n";

  @TempDir static Path folder;
  private static FreshClone clone;
  private static Path launcher;
  private static Exit firstRun;

  @BeforeAll
  static void runTheExample() {
    clone = FreshClone.in(folder);
    launcher = clone.checkout().resolve("rafda");
    firstRun = clone.program("./rafda").run("run", "examples/lorenz63.yaml").succeeded();
  }

  @Test
  void printsTheResultsAndNothingOfTheBuild() {
    assertThat(firstRun.out()).contains("forecast-time").doesNotContain("[INFO]", BUILDING);
    assertThat(firstRun.err()).contains(BUILDING).doesNotContain("[INFO]", "WARNING");
    assertThat(clone.checkout().resolve("results/lorenz63/report.html")).isNotEmptyFile();
  }

  @Test
  void fetchesNeitherSparkNorAnotherPlatformsLibraries() throws IOException {
    assertThat(clone.repository().resolve("org/apache/spark")).doesNotExist();
    try (Stream<Path> files = Files.walk(clone.repository().resolve("org/bytedeco/openblas"))) {
      assertThat(files).filteredOn(file -> file.toString().endsWith("64.jar")).hasSize(1);
    }
  }

  @Test
  void worksFromAnyFolderWithoutBuildingAgain() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), launcher);

    assertThat(clone.program(link, folder).run("--version")).isEqualTo(new Exit(0, VERSION, ""));
  }

  @Test
  void reportsABrokenSourceAndBuildsAChangedOneOnceForTwoCallers() throws IOException {
    Path source =
        clone.checkout().resolve("core/cli/src/main/java/org/rafda/cli/internal/Main.java");
    String original = Files.readString(source);
    Program rafda = clone.program(launcher);

    Files.writeString(source, original + "broken");
    Exit failed = rafda.run("--version");
    Files.writeString(source, original.replace("Learns forecast", "Builds forecast"));
    try (Running one = rafda.start("--help");
        Running other = rafda.start("--help")) {
      assertThat(one.finish().succeeded().out()).contains("Builds forecast");
      assertThat(other.finish().succeeded().out()).contains("Builds forecast");
      assertThat(one.err() + other.err()).containsOnlyOnce(BUILDING);
    }

    assertThat(failed.code()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("Main.java", "the build failed");
  }
}
