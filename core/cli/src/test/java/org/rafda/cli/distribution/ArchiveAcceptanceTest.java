package org.rafda.cli.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.testing.Program;

/** The archive, unpacked below a path with spaces. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveAcceptanceTest {
  private static final String NAME = "rafda-" + Program.VERSION;
  private static final Path TARGET = Program.ROOT.resolve("core/cli/target");

  @TempDir Path folder;
  private Path home;
  private Workload workload;

  @BeforeEach
  void unpack() throws IOException {
    Path place = Files.createDirectory(folder.resolve("Ada's $tools [new]"));
    Program.of("tar", place).run("-xzf", TARGET.resolve(NAME + ".tar.gz")).succeeded();
    home = place.resolve(NAME);
    workload = new Workload(folder);
  }

  @Test
  void runsAStudyAndAFitThroughSymbolicLinks() throws IOException {
    Path bin = Files.createDirectory(folder.resolve("my bin"));
    Files.createSymbolicLink(bin.resolve("relative"), bin.relativize(home.resolve("bin/rafda")));
    Program rafda =
        workload.by(Files.createSymbolicLink(folder.resolve("absolute"), bin.resolve("relative")));

    assertThat(workload.runStudy(rafda, "out").err()).doesNotContain("slower", "scalar");
    assertThat(workload.fit(rafda, 30).err()).doesNotContain("slower", "scalar");
    workload.forecast(rafda);
    rafda.run("check", home.resolve("examples/lorenz63.yaml")).succeeded();
  }

  @Test
  void saysThatItIsSlowerWithNoNativeLibrary() throws IOException {
    Files.delete(nativeJar());

    assertThat(workload.runStudy(workload.by(home.resolve("bin/rafda")), "out").err())
        .containsOnlyOnce("warning: OpenBLAS is not installed")
        .contains("slower");
  }

  @Test
  void saysThatItIsSlowerWithANativeLibraryThatDoesNotLoad() throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(nativeJar());
        Stream<Path> files = Files.walk(jar.getPath("/org"))) {
      for (Path file : files.filter(path -> path.toString().contains("jniopenblas")).toList()) {
        Files.delete(file);
      }
    }
    Program rafda =
        workload
            .by(home.resolve("bin/rafda"))
            .with("RAFDA_OPTS", "-Dorg.bytedeco.javacpp.cachedir=natives");

    assertThat(workload.fit(rafda, 900).err())
        .containsOnlyOnce("warning: OpenBLAS did not load")
        .contains("slower");
    workload.forecast(rafda);
  }

  @Test
  void holdsNeitherSparkNorTestLibrariesAndHasAZipTwinForWindows() throws IOException {
    try (ZipFile zip = new ZipFile(TARGET.resolve(NAME + ".zip").toFile());
        Stream<Path> unpacked = Files.walk(home)) {
      List<String> names =
          zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
      assertThat(unpacked.filter(Files::isRegularFile).map(home.getParent()::relativize))
          .map(Path::toString)
          .containsExactlyInAnyOrderElementsOf(names)
          .contains(NAME + "/plugins/README.txt", NAME + "/docs/install.md")
          .noneMatch(name -> name.matches(".*/lib/.*(spark|scala|junit|assertj).*"));
      byte[] launcher = zip.getInputStream(zip.getEntry(NAME + "/bin/rafda.cmd")).readAllBytes();
      assertThat(new String(launcher, UTF_8)).startsWith("@echo off\r\n");
    }
  }

  @Test
  void holdsTheLicenceOfEveryLibrary() throws IOException {
    Path licences = home.resolve("licences");
    List<String> listed =
        Files.readAllLines(licences.resolve("README.txt")).stream()
            .map(line -> line.split(" ", -1)[0])
            .toList();
    try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
      assertThat(jars.map(jar -> jar.getFileName().toString()))
          .filteredOn(name -> name.endsWith(".jar") && !name.startsWith("rafda-"))
          .map(name -> name.replaceFirst("-\\d.*", ""))
          .filteredOn(name -> !listed.contains(name))
          .as("jars that are not in core/cli/src/licences/README.txt")
          .isNotEmpty()
          .allSatisfy(
              name ->
                  assertThat(licences.resolve(name))
                      .isDirectoryRecursivelyContaining("glob:**LICENSE*"));
    }
    assertThat(licences.resolve("commons-math3/META-INF/NOTICE.txt")).isNotEmptyFile();
  }

  private Path nativeJar() throws IOException {
    try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
      return jars.filter(jar -> jar.toString().matches(".*/openblas-.*(x86_64|arm64)\\.jar"))
          .findFirst()
          .orElseThrow();
    }
  }
}
