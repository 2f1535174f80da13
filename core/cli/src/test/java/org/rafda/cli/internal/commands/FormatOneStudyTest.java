package org.rafda.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.internal.Outcome;

/** A finished study as release 1.0.0 left it. Never write it again: users have folders like it. */
class FormatOneStudyTest {
  private static final Path STORED =
      Path.of(System.getProperty("rafda.root"), "core/cli/src/test/resources/format-1/study");

  @TempDir Path folder;

  @Test
  void givesTheSameResultFiles() throws IOException {
    assertOpens(copy("old", "1.0.0"));
  }

  @Test
  void opensWholeUnderOtherVersionsButIsNotAddedTo() throws IOException {
    Path old = copy("old", "0.9.0");
    Outcome more =
        Outcome.of("run", old.resolve("study.yaml"), "--out", old, "--set", "realisations=3");

    assertThat(more.code()).isEqualTo(2);
    assertThat(more.err()).contains("0.9.0 there", "rafda merge " + old);
    assertOpens(old);
    assertThat(Files.readString(old.resolve("report.html"))).contains("0.9.0");
    assertThat(Files.readString(old.resolve("identity.yaml"))).contains("0.9.0");
  }

  @Test
  void isNotMergedWithTrialsOfAnotherVersion() throws IOException {
    Outcome mixed =
        Outcome.of(
            "merge", copy("a", "0.9.0"), copy("b", "1.0.0"), "--out", folder.resolve("both"));

    assertThat(mixed.code()).isEqualTo(2);
    assertThat(mixed.err()).contains("plugins.standard is 1.0.0 there and 0.9.0 here");
  }

  private static void assertOpens(Path study) {
    Outcome opened = Outcome.of("merge", study);

    assertThat(opened.code()).as(opened.err()).isZero();
    for (String file : List.of("results.csv", "summary.csv", "differences.csv", "timings.csv")) {
      assertThat(study.resolve(file)).hasSameBinaryContentAs(STORED.resolve(file));
    }
    assertThat(study.resolve("trials.log")).hasSameBinaryContentAs(STORED.resolve("trials.log"));
  }

  private Path copy(String name, String version) throws IOException {
    Path copy = Files.createDirectory(folder.resolve(name));
    Files.copy(STORED.resolve("study.yaml"), copy.resolve("study.yaml"));
    Files.copy(STORED.resolve("trials.log"), copy.resolve("trials.log"));
    Files.writeString(
        copy.resolve("identity.yaml"),
        Files.readString(STORED.resolve("identity.yaml")).replace("1.0.0", version));
    return copy;
  }
}
