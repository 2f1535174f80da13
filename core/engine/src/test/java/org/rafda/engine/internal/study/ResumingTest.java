package org.rafda.engine.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rafda.engine.internal.study.Studies.TOY;
import static org.rafda.engine.internal.study.Studies.lines;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.InvalidInputException;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.study.folder.FolderContents;
import org.rafda.engine.internal.study.folder.ResultFiles;
import org.rafda.engine.internal.study.folder.StudyFolder;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.trial.StudyProgress;

class ResumingTest {
  private final Studies studies = new Studies();
  private final Plan plan = studies.plan(TOY);
  @TempDir Path folder;
  @TempDir Path other;

  private static Map<String, String> snapshot(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.list(folder)) {
      for (Path file : paths.toList()) {
        files.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    return files;
  }

  @Test
  void moreRealisationsComputeOnlyTheNewOnesAndFewerLoseNothing() {
    studies.run(plan, other);
    studies.run(studies.plan(TOY, "realisations=2"), folder);

    assertThat(studies.run(plan, folder)).containsExactlyInAnyOrder(Trial.of(0, 3), Trial.of(1, 3));
    assertThat(studies.run(studies.plan(TOY, "realisations=1", "runner=local"), folder)).isEmpty();
    assertThat(lines(folder.resolve("results.csv"))).hasSize(3);
    assertThat(studies.run(studies.plan(other.resolve("study.yaml")), folder)).isEmpty();
    assertThat(folder.resolve("results.csv")).hasSameBinaryContentAs(other.resolve("results.csv"));
  }

  @Test
  void aJournalCutAnywhereLosesOnlyWhatWasCut() throws IOException {
    studies.run(plan, folder);
    List<String> expected = lines(folder.resolve("results.csv"));
    Path journal = folder.resolve("trials.log");
    byte[] whole = Files.readAllBytes(journal);

    for (int length = 0; length < whole.length - 4; length += 97) {
      Files.write(journal, Arrays.copyOf(whole, length));
      int begun = Math.max(0, lines(journal).size() - 1);

      assertThat(studies.run(plan, folder).size()).isBetween(6 - begun, 7 - begun);
      assertThat(lines(folder.resolve("results.csv"))).isEqualTo(expected);
      assertThat(new FolderContents(folder).outcomes()).hasSize(6);
    }
  }

  @Test
  void aDamagedLineIsComputedAgainAndItsNeighboursAreNot() throws IOException {
    studies.run(plan, folder);
    Path journal = folder.resolve("trials.log");
    byte[] bytes = Files.readAllBytes(journal);
    bytes[60] = (byte) (bytes[60] == 'A' ? 'B' : 'A');
    Files.write(journal, bytes);

    assertThat(studies.run(plan, folder)).hasSize(1);
  }

  @Test
  void refusesAnotherStudyOrPluginVersionAndLeavesTheFolderAsItIs() throws IOException {
    studies.run(plan, folder);
    Map<String, String> before = snapshot(folder);
    Studies later = new Studies("2");

    assertThatThrownBy(() -> studies.run(studies.plan(TOY, "observations.count=11"), folder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("observations.count is 10 there and 11 here");
    assertThatThrownBy(() -> later.run(later.plan(TOY), folder))
        .hasMessageContaining("plugins.toy is 1 there and 2 here");
    assertThat(snapshot(folder)).isEqualTo(before);
  }

  @Test
  void refusesChangedDataButNotMovedData() throws IOException {
    String study = "{data: a.csv, learner: {type: probe, of: rows}, metrics: probed}";
    String values = "3\n1\n4\n1\n5\n9\n2\n6\n5\n3\n5\n8\n9\n7\n9\n";
    Files.writeString(other.resolve("a.csv"), values);
    Files.writeString(other.resolve("b.csv"), values);
    Files.writeString(other.resolve("c.csv"), values.replace('8', '0'));
    Path file = Files.writeString(other.resolve("s.yaml"), study);
    studies.run(studies.plan(file), folder);

    assertThat(studies.run(studies.plan(folder.resolve("study.yaml")), folder)).isEmpty();
    assertThat(studies.run(studies.plan(file, "data=" + other.resolve("b.csv")), folder)).isEmpty();
    assertThatThrownBy(
            () -> studies.run(studies.plan(file, "data.file=" + other.resolve("c.csv")), folder))
        .hasMessageContaining("the data have changed");
  }

  @Test
  void refusesToOverwriteFilesThatNoStudyWroteButLeavesOthersBe() throws IOException {
    Files.writeString(folder.resolve("results.csv"), "mine");
    Files.writeString(other.resolve("notes.txt"), "mine");

    assertThatThrownBy(() -> studies.run(plan, folder))
        .hasMessageContaining("already has a results.csv");
    assertThat(snapshot(folder)).isEqualTo(Map.of("results.csv", "mine"));
    assertThatThrownBy(() -> studies.run(plan, other.resolve("notes.txt")))
        .hasMessageContaining("is a file");
    assertThat(studies.run(plan, other)).hasSize(6);
    assertThat(other.resolve("notes.txt")).hasContent("mine");
  }

  @Test
  void refusesAFolderOfALaterFormat() throws IOException {
    Files.writeString(folder.resolve("identity.yaml"), "format: 2");

    assertThatThrownBy(() -> studies.run(plan, folder)).hasMessageContaining("later release");
  }

  @Test
  void refusesAFolderInUseUntilItIsFree() {
    try (StudyFolder first = studies.open(folder, plan)) {
      assertThatThrownBy(() -> studies.run(plan, folder))
          .hasMessageContaining("another run is using");
      assertThat(first.contents().outcomes()).isEmpty();
    }
    assertThat(studies.run(plan, folder)).hasSize(6);
  }

  @Test
  void shardsShareTheTrialsEvenlyAndMergeToWhatOneRunGives() {
    studies.run(plan, other);
    runShard(new Shard(1, 3));
    runShard(new Shard(3, 3));
    assertThatThrownBy(this::merge).hasMessageContaining("2 of the 6 trials are missing");
    runShard(new Shard(2, 3));
    merge();

    assertThat(folder.resolve("results.csv")).hasSameBinaryContentAs(other.resolve("results.csv"));
    assertThat(new Shard(1, 2).trialsOf(plan))
        .containsExactly(Trial.of(0, 1), Trial.of(1, 2), Trial.of(0, 3));
    assertThat(new Shard(2, 3).trialsOf(studies.plan(TOY, "realisations=9")))
        .containsAll(new Shard(2, 3).trialsOf(plan));
  }

  @Test
  void refusesToMergeDifferentStudies() {
    studies.run(plan, folder);
    studies.run(studies.plan(TOY, "seed=2"), other);

    assertThatThrownBy(() -> new Merge(List.of(folder, other)).check(plan, warning -> {}))
        .hasMessageContaining("seed is 2 there and 1 here");
  }

  private void runShard(Shard shard) {
    try (StudyFolder own = studies.open(shard.folderIn(folder), plan)) {
      new StudyRun(plan, Optional.of(own))
          .execute(shard.trialsOf(plan), 1, StudyProgress.silent(plan));
    }
  }

  private void merge() {
    Merge merge = new Merge(List.of(folder));
    Plan merged = studies.plan(merge.studyFile());
    try (StudyFolder home = studies.open(folder, merged)) {
      StudyRun run = new StudyRun(merged, Optional.of(home));
      merge.into(run, merged);
      new ResultFiles(run.results(), folder).write();
    }
  }
}
