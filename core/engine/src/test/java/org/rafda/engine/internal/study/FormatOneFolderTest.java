package org.rafda.engine.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rafda.engine.internal.study.Studies.lines;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.study.folder.FolderContents;
import org.rafda.engine.internal.study.result.Outcome;

/**
 * A folder that release 1.0.0 left, two realisations into three, with its last line torn. Never
 * regenerate it: if this fails, users' folders no longer resume. Its components use whole numbers
 * and have a version of their own, so it holds on any processor and in any release.
 */
class FormatOneFolderTest {
  @TempDir Path folder;

  @Test
  void opensAndResumes() throws IOException {
    for (String name : List.of("identity.yaml", "study.yaml", "trials.log", "expected.csv")) {
      try (InputStream committed = getClass().getResourceAsStream("format-1/" + name)) {
        Files.copy(committed, folder.resolve(name));
      }
    }
    Studies studies = new Studies();
    List<Outcome> stored = new FolderContents(folder).outcomes();
    List<Trial> computed = studies.run(studies.plan(folder.resolve("study.yaml")), folder);

    assertThat(stored).hasSize(8);
    assertThat(stored.get(0).findings().curves().get(0).y()).containsExactly(3, 4);
    assertThat(computed).map(Trial::realisation).containsExactly(3, 3, 3, 3);
    assertThat(lines(folder.resolve("results.csv")))
        .isEqualTo(lines(folder.resolve("expected.csv")));
  }
}
