package org.rafda.engine.internal.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.run.Trial;
import org.rafda.engine.internal.files.InputFile;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.study.folder.FolderContents;
import org.rafda.engine.internal.study.folder.Identity;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.plan.StudyKeys;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.YamlReader;

/** Folders that each hold some of one study's trials. They are only ever read. */
public final class Merge {
  private final List<FolderContents> parts = new ArrayList<>();

  /**
   * Finds the studies in some folders, and in the shards' folders within them.
   *
   * @throws InvalidInputException if a folder has neither
   */
  public Merge(List<Path> folders) {
    for (Path folder : folders) {
      List<FolderContents> found =
          Stream.concat(
                  Stream.of(folder), InputFile.children(folder).stream().filter(Shard::isFolder))
              .map(FolderContents::new)
              .filter(part -> part.holdsStudy() && Files.exists(part.studyFile()))
              .toList();
      if (found.isEmpty()) {
        throw new InvalidInputException(folder + " holds neither a study nor the shards of one");
      }
      parts.addAll(found);
    }
  }

  /** Returns the folder that the merged study belongs in: the one that holds its shards. */
  public static Path homeOf(Path folder) {
    boolean isShard = Shard.isFolder(folder.toAbsolutePath().normalize());
    return isShard ? folder.resolve("..").normalize() : folder;
  }

  /** Returns the study file of the part that asks for the most realisations. */
  public Path studyFile() {
    return parts.stream()
        .map(FolderContents::studyFile)
        .max(Comparator.comparingLong(Merge::realisations))
        .orElseThrow();
  }

  /**
   * Checks that the plugins which the parts ran with are loaded, in whatever version.
   *
   * @throws InvalidInputException naming those that are not
   */
  public void requirePlugins(Registry registry) {
    for (FolderContents part : parts) {
      Map<String, String> missing = new TreeMap<>(part.identity().plugins());
      registry.plugins().forEach(plugin -> missing.remove(plugin.name()));
      if (!missing.isEmpty()) {
        List<String> needs = new ArrayList<>();
        missing.forEach((name, version) -> needs.add("the plugin '" + name + "' " + version));
        throw new InvalidInputException(
            "%s needs what is not loaded: %s. Give the folder of each missing jar with --plugins"
                .formatted(part.path(), String.join(" and ", needs)));
      }
    }
  }

  /** Returns the name of the study in a folder: the folder's own. */
  public static String nameOf(Path folder) {
    return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
  }

  /**
   * Returns the identity that the parts share, and warns if they ran on different kernels. No trial
   * is run, so its plugins need not be this release's.
   *
   * @throws InvalidInputException if the parts are not all of the plan
   */
  public Identity check(Plan plan, Consumer<String> warnings) {
    List<String> kernels = parts.stream().map(part -> part.identity().kernel()).distinct().toList();
    if (kernels.size() > 1) {
      warnings.accept(
          "the shards ran on different kernels (%s), so one run may not repeat their numbers"
              .formatted(String.join("; ", kernels)));
    }
    Identity stored = parts.get(0).identity();
    Identity current = Identity.of(plan);
    // Other versions may fill in other defaults, so the parts are then only compared with each
    // other.
    Identity expected = current.plugins().equals(stored.plugins()) ? current : stored;
    for (FolderContents part : parts) {
      Optional<String> difference = part.differenceFrom(plan, expected);
      if (difference.isPresent()) {
        throw new InvalidInputException(
            part.path() + " does not hold the study in " + studyFile() + ": " + difference.get());
      }
    }
    return stored;
  }

  /**
   * Adds the parts' trials to a run of their plan.
   *
   * @throws InvalidInputException if some trials are still missing afterwards
   */
  public void into(StudyRun run, Plan plan) {
    parts.forEach(part -> part.outcomes().forEach(run::add));
    List<Trial> tuning = run.unfinished(plan.tuningTrials());
    List<Trial> missing = tuning.isEmpty() ? run.unfinished(run.reported()) : tuning;
    if (!missing.isEmpty()) {
      throw new InvalidInputException(
          "%s of the %s trials are missing, the first being %s. Finish the shards and merge again, or run the study without --shard to compute only those"
              .formatted(missing.size(), plan.trialCount(), plan.describe(missing.get(0))));
    }
  }

  private static long realisations(Path studyFile) {
    Node count = YamlReader.read(studyFile, new Mistakes()).block(StudyKeys.REALISATIONS);
    return count.toJava() instanceof Number number ? number.longValue() : 0;
  }
}
