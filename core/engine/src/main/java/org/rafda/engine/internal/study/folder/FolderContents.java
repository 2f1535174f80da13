package org.rafda.engine.internal.study.folder;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.internal.files.InputFile;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.YamlReader;

/** What is in a folder, which need not exist, found without changing or locking it. */
public record FolderContents(Path path) {
  static final String IDENTITY = "identity.yaml";
  static final String CHECKPOINTS = "checkpoints";
  private static final String STUDY = "study.yaml";
  private static final String JOURNAL = "trials.log";

  /** The files that show that a trial has finished or saved a checkpoint. */
  private static final List<String> WORK =
      Stream.of(List.of(JOURNAL, CHECKPOINTS), ResultFiles.NAMES, List.of("report.html", "figures"))
          .flatMap(List::stream)
          .toList();

  /** Returns the study that the folder holds, as a file that can be run. */
  public Path studyFile() {
    return path.resolve(STUDY);
  }

  /** Tells whether a study has been started here. */
  public boolean holdsStudy() {
    return Files.isRegularFile(path.resolve(IDENTITY));
  }

  /** Returns the finished trials. */
  public List<Outcome> outcomes() {
    return journal().read();
  }

  /** Returns the identity that the study here was started with. */
  public Identity identity() {
    Path file = path.resolve(IDENTITY);
    byte[] bytes = InputFile.read(file, InputStream::readAllBytes);
    return Identity.parse(new String(bytes, StandardCharsets.UTF_8), file.toString());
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
    Optional<String> obstacle = holdsStudy() ? otherStudy(plan, ours) : otherFile();
    if (obstacle.isPresent()) {
      throw new InvalidInputException(
          "cannot use the folder %s: %s. It is left as it is; choose another with --out, or remove it"
              .formatted(path, obstacle.get()));
    }
  }

  /** Says how the study here differs from a plan, if it does. */
  public Optional<String> differenceFrom(Plan plan, Identity ours) {
    Identity theirs = identity();
    Optional<String> reason = ours.differenceFrom(theirs);
    return ours.settings().equals(theirs.settings())
        ? reason
        : changedSettings(plan).or(() -> reason);
  }

  Journal journal() {
    return new Journal(path.resolve(JOURNAL));
  }

  /** Tells whether it holds any work. If not, nothing can be lost. */
  boolean holdsWork() {
    return WORK.stream().anyMatch(this::has);
  }

  private Optional<String> otherStudy(Plan plan, Identity ours) {
    boolean samePlugins = ours.plugins().equals(identity().plugins());
    String remedy = samePlugins ? "" : ", whose results 'rafda merge " + path + "' can still write";
    return differenceFrom(plan, ours)
        .filter(reason -> holdsWork())
        .map(reason -> "it holds a different study (" + reason + ")" + remedy);
  }

  private Optional<String> changedSettings(Plan plan) {
    try {
      return Identity.differences(plan.settings(), YamlReader.read(studyFile(), new Mistakes()));
    } catch (InvalidInputException unreadable) {
      return Optional.empty();
    }
  }

  private Optional<String> otherFile() {
    return Stream.concat(Stream.of(STUDY), WORK.stream())
        .filter(this::has)
        .findFirst()
        .map(name -> "it already has a " + name + " that no study wrote");
  }

  private boolean has(String name) {
    return Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS);
  }
}
