package org.rafda.engine.internal.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Closer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.run.TrialExecutor;
import org.rafda.engine.internal.files.InputFile;
import org.rafda.engine.internal.plugins.PluginFolder;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.study.folder.Identity;
import org.rafda.engine.internal.study.plan.DataSet;
import org.rafda.engine.internal.study.plan.Leaves;
import org.rafda.engine.internal.study.plan.Method;
import org.rafda.engine.internal.study.plan.Plan;
import org.rafda.engine.internal.study.plan.Planner;
import org.rafda.engine.internal.study.plan.StudyFile;
import org.rafda.engine.internal.study.plan.StudyKeys;
import org.rafda.engine.internal.study.trial.PlanExecutor;
import org.rafda.engine.internal.study.trial.StudyProgress;
import org.rafda.engine.internal.yaml.Mapping;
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

  /** Writes a plan's bundle in a temporary file, which closing removes. */
  static Path temporary(Plan plan, Closer closer) {
    try {
      Path file = Files.createTempFile("rafda-study-", ".zip");
      file.toFile().deleteOnExit();
      closer.register(() -> Files.deleteIfExists(file));
      write(plan, file);
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the settings less the runner, the data as they were read, and the plugins' jars. */
  static void write(Plan plan, Path file) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      put(zip, STUDY, YamlWriter.write(plan.settings().without(StudyKeys.RUNNER)).getBytes(UTF_8));
      put(zip, IDENTITY, Identity.of(plan).text().getBytes(UTF_8));
      Set<String> written = new HashSet<>();
      for (Method method : plan.methods()) {
        String entry = entryOf(method.settings().block(StudyKeys.DATA));
        if (method.data().isPresent() && written.add(entry)) {
          put(zip, entry, method.data().get().toBytes());
        }
      }
      List<Path> locations =
          plan.plugins().stream().flatMap(each -> each.location().stream()).distinct().toList();
      for (int i = 0; i < locations.size(); i++) {
        for (Path jar : PluginFolder.jars(locations.get(i))) {
          put(zip, PLUGINS + "/" + i + "/" + jar.getFileName(), Files.readAllBytes(jar));
        }
      }
    }
  }

  @Override
  public TrialExecutor open(Path bundle, Path scratch) {
    try (FileSystem zip = FileSystems.newFileSystem(bundle)) {
      Mistakes mistakes = new Mistakes();
      Mapping study = YamlReader.read(Files.readString(zip.getPath(STUDY)), STUDY, mistakes);
      Registry registry = Registry.load(List.of(unpackPlugins(zip, scratch)));
      Function<Node, DataSet> data =
          block -> InputFile.read(zip.getPath(entryOf(block)), DataSet::read);
      Plan plan =
          new Planner(registry, data, mistakes).plan(new StudyFile(STUDY, study, List.of()));
      Identity sent = Identity.parse(Files.readString(zip.getPath(IDENTITY)), IDENTITY);
      Optional<String> difference = Identity.of(plan).differenceFrom(sent);
      if (difference.isPresent()) {
        throw new InvalidInputException(
            "this executor cannot run the study that it was sent: " + difference.get());
      }
      plan.requireMemory();
      int threads = Runtime.getRuntime().availableProcessors();
      return new PlanExecutor(plan, threads, Optional.empty(), StudyProgress.silent(plan));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path unpackPlugins(FileSystem zip, Path scratch) throws IOException {
    Path plugins = Files.createDirectories(scratch.resolve(PLUGINS));
    for (int i = 0; Files.isDirectory(zip.getPath(PLUGINS + "/" + i)); i++) {
      Path folder = Files.createDirectory(plugins.resolve(Integer.toString(i)));
      for (Path jar : PluginFolder.jars(zip.getPath(PLUGINS + "/" + i))) {
        Files.copy(jar, folder.resolve(String.valueOf(jar.getFileName())));
      }
    }
    return plugins;
  }

  private static String entryOf(Node dataBlock) {
    return StudyKeys.DATA + "/" + Leaves.digest(dataBlock);
  }

  private static void put(ZipOutputStream zip, String name, byte[] bytes) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(bytes);
  }
}
