package org.rafda.cli.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.Format;
import org.rafda.cli.internal.Outcome;
import org.rafda.cli.testing.FormatOneModels;
import org.rafda.cli.testing.Program;
import org.rafda.engine.internal.plugins.Registry;

/**
 * Opens what release 1.1.0 wrote in the formats that were new in it. The folders named {@code
 * released} come from the release itself, and the files beside them from its earlier builds, which
 * lack some optional entries. Never write these files again: users have files like them. A new
 * format needs a new file, in a folder for its release.
 */
class StoredFormatsTest {
  private static final Path RESOURCES = Program.ROOT.resolve("core/cli/src/test/resources");
  private static final Path MODELS = RESOURCES.resolve("release-1.1/models");
  private static final Path STUDY = RESOURCES.resolve("release-1.1/study");

  @TempDir Path folder;

  private static List<Path> archivesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().matches(".*\\.(rafda|npz)")).sorted().toList();
    }
  }

  /** The values in a manifest whose keys end in the given way. */
  private static Stream<String> entries(Path archive, String ending) {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      return Pattern.compile(Pattern.quote(ending) + " = (.*)")
          .matcher(
              new String(zip.getInputStream(zip.getEntry("manifest.txt")).readAllBytes(), UTF_8))
          .results()
          .map(entry -> entry.group(1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path dataOf(Path model) {
    String name = entries(model, "rafda.data.file").findFirst().orElseThrow();
    return model.startsWith(MODELS) ? MODELS.resolve(name) : model.resolveSibling(name);
  }

  static List<Path> models() throws IOException {
    return Stream.concat(
            archivesIn(MODELS).stream(),
            archivesIn(RESOURCES.resolve("release-1.2/models")).stream())
        .toList();
  }

  @Test
  void everyFormatHasAStoredFile() throws IOException {
    List<Path> stored = new ArrayList<>(archivesIn(RESOURCES.resolve("format-1")));
    stored.addAll(archivesIn(RESOURCES.resolve("release-1.1")));
    stored.addAll(archivesIn(RESOURCES.resolve("release-1.2")));

    assertThat(
            Registry.load(List.of()).plugins().get(0).offers(Plugin::formats).stream()
                .map(Format::name))
        .isSubsetOf(stored.stream().flatMap(file -> entries(file, "rafda.format")).toList());
  }

  /** Beside {@code NAME.rafda} are its data and the forecast that it made. */
  @ParameterizedTest
  @MethodSource("models")
  void aModelForecastsAsItDid(Path model) throws IOException {
    String stored = Files.readString(Path.of(model.toString().replace(".rafda", ".forecast.csv")));
    String origin = stored.lines().skip(1).findFirst().orElseThrow().split(",", -1)[0];
    List<Object> command =
        new ArrayList<>(
            List.of("forecast", model, dataOf(model), "--steps=3", "--origins", origin));
    if (stored.contains("_p05")) {
      command.add("--members=10");
    }

    Outcome outcome = Outcome.of(command.toArray());

    assertThat(outcome.code()).as(outcome.err()).isZero();
    FormatOneModels.assertAlike(outcome.out(), stored);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ekf", "equations", "wide", "released/ekf", "released/equations"})
  void aModelGoesOnLearning(String name) {
    Path model = MODELS.resolve(name + ".rafda");
    Path later = folder.resolve("later.rafda");

    Outcome outcome = Outcome.of("update", model, dataOf(model), "--rows=2:", "--out", later);

    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(entries(later, "rafda.updates")).containsExactly("1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "released"})
  void aStudyWithEquationsAndInputsGivesTheSameResultFiles(String build) throws IOException {
    Path study = STUDY.resolve(build);
    for (String file : List.of("study.yaml", "identity.yaml", "trials.log")) {
      Files.copy(study.resolve(file), folder.resolve(file));
    }

    Outcome opened = Outcome.of("merge", folder);

    assertThat(opened.code()).as(opened.err()).isZero();
    for (String file : List.of("results.csv", "summary.csv", "differences.csv", "timings.csv")) {
      assertThat(folder.resolve(file)).hasSameBinaryContentAs(study.resolve(file));
    }
  }

  /** A checkpoint that cannot be read gets a warning, and its trial starts afresh. */
  @Test
  void aStudyThatWasKilledWithinAVariationalFitReadsItsCheckpoint() throws IOException {
    Path stopped = RESOURCES.resolve("release-1.1/stopped");
    Files.createDirectory(folder.resolve("checkpoints"));
    for (String file : List.of("study.yaml", "checkpoints/0-1.npz")) {
      Files.copy(stopped.resolve(file), folder.resolve(file));
    }
    Files.writeString(
        folder.resolve("identity.yaml"),
        Files.readString(stopped.resolve("identity.yaml"))
            .replace("1.1.0", Registry.load(List.of()).plugins().get(0).version()));

    Outcome resumed = Outcome.of("run", folder.resolve("study.yaml"), "--out", folder);

    assertThat(resumed.code()).as(resumed.err()).isZero();
    assertThat(resumed.err()).doesNotContain("afresh");
    assertThat(Files.readAllLines(folder.resolve("results.csv"))).last().asString().endsWith(",ok");
  }
}
