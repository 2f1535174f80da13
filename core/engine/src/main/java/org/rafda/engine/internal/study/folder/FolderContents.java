package org.rafda.engine.internal.study.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.YamlReader;

/**
 * What is in a folder, found without changing or locking it.
 *
 * @param path the folder, which need not exist
 */
public record FolderContents(Path path) {
  private static final List<String> REPORT = List.of("report.html", "figures");

  Path identityFile() {
    return path.resolve("identity.yaml");
  }

  /** Returns the study that the folder holds, as a file that can be run. */
  public Path studyFile() {
    return path.resolve("study.yaml");
  }

  Path journalFile() {
    return path.resolve("trials.log");
  }

  Path checkpointFolder() {
    return path.resolve("checkpoints");
  }

  /** Tells whether a study has been started here. */
  public boolean holdsStudy() {
    return Files.isRegularFile(identityFile());
  }

  /** Returns the finished trials. */
  public List<Outcome> outcomes() {
    try {
      return new Journal(journalFile()).read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Refuses a folder in which a plan's files would replace, or be mixed with, any others.
   *
   * @throws InvalidInputException naming the folder and what it holds
   */
  public void requireRoomFor(Plan plan, Identity ours) {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new InvalidInputException(path + " is a file; name a folder for the results");
    }
    Optional<String> obstacle =
        holdsStudy()
            ? otherStudy(plan, ours)
            : otherFile()
                .map(file -> "it already has a " + file.getFileName() + " that no study wrote");
    if (obstacle.isPresent()) {
      throw new InvalidInputException(
          "cannot use the folder "
              + path
              + ": "
              + obstacle.get()
              + ". It is left as it is; choose another with --out, or remove it");
    }
  }

  /** Says how the study here differs from a plan, if it does. */
  public Optional<String> differenceFrom(Plan plan, Identity ours) {
    Identity theirs = identity();
    return ours.differenceFrom(theirs)
        .map(reason -> ours.hasSettingsOf(theirs) ? reason : changedSettings(plan).orElse(reason));
  }

  /** Returns the identity that the study here was started with. */
  public Identity identity() {
    try {
      Identity identity =
          Identity.parse(
              new String(Files.readAllBytes(identityFile()), StandardCharsets.UTF_8),
              identityFile().toString());
      if (!identity.isReadable()) {
        throw new InvalidInputException(
            identityFile()
                + " is damaged, or was written by a later release; the folder is left as it is");
      }
      return identity;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Tells whether any trial has finished or saved a checkpoint. If not, nothing can be lost. */
  boolean holdsWork() {
    return Files.exists(journalFile())
        || Files.exists(checkpointFolder())
        || otherResult().isPresent();
  }

  private Optional<String> otherStudy(Plan plan, Identity ours) {
    return differenceFrom(plan, ours)
        .filter(reason -> holdsWork())
        .map(
            reason ->
                "it holds a different study ("
                    + reason
                    + ")"
                    + (ours.hasPluginsOf(identity())
                        ? ""
                        : ", whose results 'rafda merge " + path + "' can still write"));
  }

  private Optional<String> changedSettings(Plan plan) {
    try {
      return Identity.differences(
          Identity.essentials(plan.settings()),
          Identity.essentials(YamlReader.read(studyFile(), new Mistakes())));
    } catch (InvalidInputException unreadable) {
      return Optional.empty();
    }
  }

  private Optional<Path> otherFile() {
    return firstPresent(Stream.of(studyFile(), journalFile(), checkpointFolder()))
        .or(this::otherResult);
  }

  private Optional<Path> otherResult() {
    return firstPresent(
        Stream.concat(ResultFiles.NAMES.stream(), REPORT.stream()).map(path::resolve));
  }

  private static Optional<Path> firstPresent(Stream<Path> files) {
    return files.filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS)).findFirst();
  }
}
