package org.rafda.engine.internal.study.folder;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.files.AtomicFile;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.trial.TrialCheckpoints;

/** A folder that one run has locked for one study. */
public final class StudyFolder implements TrialStore, AutoCloseable {
  /** The system property that sets the least number of seconds between a trial's checkpoints. */
  public static final String CHECKPOINT_SECONDS = "rafda.checkpoint-seconds";

  private final FolderContents contents;
  private final FolderLock lock;
  private final Journal journal;
  private final Registry registry;
  private final Consumer<String> warnings;

  private StudyFolder(FolderContents contents, Registry registry, Consumer<String> warnings)
      throws IOException {
    this.contents = contents;
    this.lock = new FolderLock(contents.path(), warnings);
    this.journal = new Journal(contents.journalFile());
    this.registry = registry;
    this.warnings = warnings;
  }

  /**
   * Makes a folder for a plan, or takes up the one that an earlier run of it left.
   *
   * @throws org.rafda.api.InvalidInputException if it holds something else, or is in use
   */
  public static StudyFolder open(
      Path path, Plan plan, Registry registry, Consumer<String> warnings) {
    return open(path, plan, Identity.of(plan), registry, warnings);
  }

  /** Does the same for trials that were run under some identity, perhaps by an earlier release. */
  public static StudyFolder open(
      Path path, Plan plan, Identity identity, Registry registry, Consumer<String> warnings) {
    FolderContents contents = new FolderContents(path);
    contents.requireRoomFor(plan, identity);
    AtomicFile.checkTarget(contents.studyFile(), List.of());
    StudyFolder folder;
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      folder = new StudyFolder(contents, registry, warnings);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    try {
      folder.claim(plan, identity);
      return folder;
    } catch (IOException e) {
      folder.close();
      throw new UncheckedIOException(e);
    } catch (RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  private void claim(Plan plan, Identity identity) throws IOException {
    // Another run may have come and gone before the lock was ours.
    contents.requireRoomFor(plan, identity);
    if (!contents.holdsWork()) {
      AtomicFile.write(contents.identityFile(), identity.text());
    } else if (!contents.identity().kernel().equals(identity.kernel())) {
      warnings.accept(
          contents.path()
              + " was started with the kernel '"
              + contents.identity().kernel()
              + "'; trials run with this one may not be those that it would have given");
    }
    AtomicFile.write(contents.studyFile(), plan.yaml());
    for (Path file : checkpointFiles()) {
      if (file.toString().endsWith(".tmp")) {
        Files.delete(file); // A kill cut its writing short.
      }
    }
  }

  @Override
  public Optional<Identity> identity() {
    return Optional.of(contents.identity());
  }

  @Override
  public List<Outcome> outcomes() {
    return contents.outcomes();
  }

  @Override
  public void store(Outcome outcome) {
    try {
      journal.append(outcome);
      if (Files.exists(checkpointFile(outcome.trial()))) {
        journal.sync();
        Files.delete(checkpointFile(outcome.trial()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write "
              + contents.journalFile()
              + ": "
              + e.getMessage()
              + ". Finished trials are kept, and the same command goes on from them",
          e);
    }
  }

  @Override
  public TrialCheckpoints checkpoints(Trial trial) {
    Duration interval = Duration.ofSeconds(Long.getLong(CHECKPOINT_SECONDS, 60));
    return new CheckpointFile(checkpointFile(trial), interval, registry::format, warnings);
  }

  private Path checkpointFile(Trial trial) {
    return contents
        .checkpointFolder()
        .resolve(trial.variant() + "-" + trial.realisation() + ".npz");
  }

  private List<Path> checkpointFiles() throws IOException {
    Path folder = contents.checkpointFolder();
    return Files.isDirectory(folder) ? MoreFiles.listFiles(folder) : List.of();
  }

  @Override
  public void close() {
    try (lock;
        journal) {
      journal.sync();
      if (checkpointFiles().isEmpty()) {
        Files.deleteIfExists(contents.checkpointFolder());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
