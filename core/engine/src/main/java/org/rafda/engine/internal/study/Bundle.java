package org.rafda.engine.internal.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.run.TrialExecutor;
import org.rafda.engine.internal.plugins.LoadedPlugin;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.study.folder.Identity;
import org.rafda.engine.internal.study.plan.DataSet;
import org.rafda.engine.internal.study.plan.DataSets;
import org.rafda.engine.internal.study.plan.Leaves;
import org.rafda.engine.internal.study.plan.Method;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.plan.Planner;
import org.rafda.engine.internal.study.plan.StudyFile;
import org.rafda.engine.internal.study.plan.StudyKeys;
import org.rafda.engine.internal.study.trial.PlanExecutor;
import org.rafda.engine.internal.study.trial.Progress;
import org.rafda.engine.internal.study.trial.TrialCheckpoints;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.YamlReader;
import org.rafda.engine.internal.yaml.YamlWriter;

/**
 * A zip of all that another process needs to execute a study's trials, and the service that opens
 * it.
 */
public final class Bundle implements TrialExecutor.Provider {
  private static final String STUDY = "study.yaml";
  private static final String IDENTITY = "identity.yaml";
  private static final String PLUGINS = "plugins";

  /** Writes the settings less the runner, the data as they were read, and the plugins' jars. */
  static void write(Plan plan, Path file) throws IOException {
    Map<String, DataSet> data = new HashMap<>();
    for (Method method : plan.methods()) {
      method
          .data()
          .ifPresent(
              set -> data.put(entryOf(method.settings().get(StudyKeys.DATA).orElseThrow()), set));
    }
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      put(
          zip,
          STUDY,
          YamlWriter.write(plan.settings().without(StudyKeys.RUNNER))
              .getBytes(StandardCharsets.UTF_8));
      put(zip, IDENTITY, Identity.of(plan).text().getBytes(StandardCharsets.UTF_8));
      for (Map.Entry<String, DataSet> set : data.entrySet()) {
        put(zip, set.getKey(), set.getValue().toBytes());
      }
      List<Path> locations =
          plan.plugins().stream()
              .map(LoadedPlugin::location)
              .flatMap(Optional::stream)
              .distinct()
              .toList();
      for (int i = 0; i < locations.size(); i++) {
        for (Path jar : jarsAt(locations.get(i))) {
          put(zip, PLUGINS + "/" + i + "/" + jar.getFileName(), Files.readAllBytes(jar));
        }
      }
    }
  }

  @Override
  public TrialExecutor open(Path bundle, Path scratch) {
    try (FileSystem zip = FileSystems.newFileSystem(bundle)) {
      Mistakes mistakes = new Mistakes();
      StudyFile study =
          new StudyFile(
              STUDY,
              YamlReader.read(Files.readString(zip.getPath(STUDY)), STUDY, mistakes),
              List.of());
      Plan plan =
          new Planner(Registry.load(unpackPlugins(zip, scratch)), dataIn(zip), mistakes)
              .plan(study);
      Identity.of(plan)
          .differenceFrom(Identity.parse(Files.readString(zip.getPath(IDENTITY)), IDENTITY))
          .ifPresent(
              reason -> {
                throw new InvalidInputException(
                    "this executor cannot run the study that it was sent: " + reason);
              });
      StudyRun.requireMemory(plan);
      return new PlanExecutor(
          plan,
          Runtime.getRuntime().availableProcessors(),
          trial -> TrialCheckpoints.none(),
          new Progress() {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static DataSets dataIn(FileSystem zip) {
    Map<String, DataSet> known = new HashMap<>();
    return block ->
        known.computeIfAbsent(
            entryOf(block),
            entry -> {
              try {
                return DataSet.fromBytes(Files.readAllBytes(zip.getPath(entry)));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  private static List<Path> unpackPlugins(FileSystem zip, Path scratch) throws IOException {
    Path plugins = Files.createDirectories(scratch.resolve(PLUGINS));
    for (int i = 0; Files.isDirectory(zip.getPath(PLUGINS + "/" + i)); i++) {
      Path folder = Files.createDirectory(plugins.resolve(Integer.toString(i)));
      for (Path jar : jarsAt(zip.getPath(PLUGINS + "/" + i))) {
        Files.copy(jar, folder.resolve(String.valueOf(jar.getFileName())));
      }
    }
    return List.of(plugins);
  }

  private static List<Path> jarsAt(Path location) throws IOException {
    try (Stream<Path> files =
        Files.isDirectory(location) ? Files.list(location) : Stream.of(location)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  private static String entryOf(Node dataBlock) {
    return StudyKeys.DATA + "/" + Leaves.digest(dataBlock);
  }

  private static void put(ZipOutputStream zip, String name, byte[] bytes) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(bytes);
  }
}
