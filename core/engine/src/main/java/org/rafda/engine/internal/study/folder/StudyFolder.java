package org.rafda.engine.internal.study.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.rafda.api.run.Trial;
import org.rafda.engine.OutputFiles;
import org.rafda.engine.internal.files.InputFile;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.result.Outcome;

/** A folder that one run has locked for one study, and in which its work outlives the process. */
public final class StudyFolder implements AutoCloseable {
  /** The system property that sets the least number of seconds between a trial's checkpoints. */
  public static final String CHECKPOINT_SECONDS = "rafda.checkpoint-seconds";

  private final FolderContents contents;
  private final Path checkpoints;
  private final Registry registry;
  private final Consumer<String> warnings;
  private final FolderLock lock;

  /**
   * Makes a folder for a plan, or takes up the one that an earlier run of it left.
   *
   * @param identity that under which the trials are run, or were, perhaps by an earlier release
   * @throws org.rafda.api.InvalidInputException if it holds something else, or is in use
   */
  public StudyFolder(Path path, Plan plan, Identity identity, Consumer<String> warnings) {
    this.contents = new FolderContents(path);
    this.checkpoints = path.resolve(FolderContents.CHECKPOINTS);
    this.registry = plan.registry();
    this.warnings = warnings;
    contents.requireRoomFor(plan, identity);
    OutputFiles.check(contents.studyFile(), List.of());
    try {
      lock =
          new FolderLock(Files.isDirectory(path) ? path : Files.createDirectories(path), warnings);
      try {
        claim(plan, identity);
      } catch (IOException | RuntimeException e) {
        lock.close();
        throw e;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void claim(Plan plan, Identity identity) throws IOException {
    // Another run may have come and gone before the lock was ours.
    contents.requireRoomFor(plan, identity);
    if (!contents.holdsWork()) {
      OutputFiles.write(
          contents.path().resolve(FolderContents.IDENTITY), identity.text().getBytes(UTF_8));
    } else if (!contents.identity().kernel().equals(identity.kernel())) {
      warnings.accept(
          "%s was started with the kernel '%s'; trials run with this one may not be those that it would have given"
              .formatted(contents.path(), contents.identity().kernel()));
    }
    OutputFiles.write(contents.studyFile(), plan.yaml().getBytes(UTF_8));
    for (Path file : InputFile.children(checkpoints)) {
      if (file.toString().endsWith(".tmp")) {
        Files.delete(file); // A kill cut its writing short.
      }
    }
  }

  public FolderContents contents() {
    return contents;
  }

  /** Keeps a finished trial. Any thread may call it. */
  public synchronized void store(Outcome outcome) {
    Journal journal = contents.journal();
    try {
      journal.append(outcome);
      if (Files.exists(checkpointFile(outcome.trial()))) {
        journal.sync();
        Files.delete(checkpointFile(outcome.trial()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write %s: %s. Finished trials are kept, and the same command goes on from them"
              .formatted(journal.file(), e.getMessage()),
          e);
    }
  }

  /** Returns where an unfinished trial keeps its state. */
  public CheckpointFile checkpoints(Trial trial) {
    Duration interval = Duration.ofSeconds(Long.getLong(CHECKPOINT_SECONDS, 60));
    return new CheckpointFile(checkpointFile(trial), interval, registry::format, warnings);
  }

  private Path checkpointFile(Trial trial) {
    return checkpoints.resolve(trial.variant() + "-" + trial.realisation() + ".npz");
  }

  @Override
  public void close() {
    try (lock) {
      contents.journal().sync();
      if (InputFile.children(checkpoints).isEmpty()) {
        Files.deleteIfExists(checkpoints);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
