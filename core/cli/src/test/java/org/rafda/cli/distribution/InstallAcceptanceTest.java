package org.rafda.cli.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.cli.testing.Exit;
import org.rafda.cli.testing.Program;

/**
 * The README's second command in a fresh clone, as the part of "mvn install" that it is. The tests
 * have run once already, so it repeats only a few, among them the one that calls Maven itself.
 */
@Tag("long")
class InstallAcceptanceTest {
  @TempDir static Path folder;
  private static FreshClone clone;

  @BeforeAll
  static void install() {
    clone = FreshClone.in(folder);
    assertThat(
            clone
                .program("mvn")
                .run(
                    "-B",
                    "-ntp",
                    "install",
                    "-Dtest=MainTest",
                    "-Dit.test=ExamplePluginIT",
                    "-Dsurefire.failIfNoSpecifiedTests=false",
                    "-Dfailsafe.failIfNoSpecifiedTests=false")
                .succeeded()
                .out())
        .contains("Tests run:", ":verify");
  }

  @ParameterizedTest
  @CsvSource({
    "rafda-api, org/rafda/api/Series",
    "rafda-numerics, org/rafda/numerics/Dense",
    "rafda-engine, org/rafda/engine/Rafda"
  })
  void installsSourcesAndJavadoc(String artifact, String type) throws IOException {
    Path installed = clone.repository().resolve("org/rafda/" + artifact + "/" + Program.VERSION);
    String name = artifact + "-" + Program.VERSION;

    assertThat(entries(installed.resolve(name + "-sources.jar"))).contains(type + ".java");
    assertThat(entries(installed.resolve(name + "-javadoc.jar")))
        .contains(type + ".html")
        .noneMatch(entry -> entry.contains("/internal/"));
  }

  @Test
  void anOutsideProjectNeedsOneDependency() throws IOException {
    Path project = folder.resolve("outside");
    Program.of("cp", folder)
        .run("-R", Program.ROOT.resolve("core/cli/src/test/resources/outside-project"), project)
        .succeeded();
    clone
        .program("mvn", project)
        .run("-B", "-q", "-Drafda.version=" + Program.VERSION, "compile")
        .succeeded();
    String classPath = "target/classes:" + Files.readString(project.resolve("target/class-path"));

    Exit exit =
        Program.of(System.getProperty("java.home") + "/bin/java", project)
            .run("-cp", classPath, "Next");

    assertThat(Double.parseDouble(exit.succeeded().out())).isCloseTo(0, within(0.01));
    assertThat(exit.err()).doesNotContain("OpenBLAS");
  }

  @Test
  void packagesOtherPlatformsLibrariesWhenAsked() throws IOException {
    List<String> platforms =
        List.of("linux-x86_64", "linux-arm64", "macosx-x86_64", "macosx-arm64", "windows-x86_64");

    clone
        .program("mvn")
        .run("-B", "-q", "-Dquick", "-DskipTests", "-P" + String.join(",", platforms), "package")
        .succeeded();

    List<String> entries =
        entries(clone.checkout().resolve("core/cli/target/rafda-" + Program.VERSION + ".zip"));
    for (String platform : platforms) {
      assertThat(entries).filteredOn(entry -> entry.endsWith(platform + ".jar")).hasSize(2);
    }
  }

  @Test
  void theApiCheckSeesAPublicMethodGoButIgnoresAnInternalOne() throws IOException {
    Path sources = clone.checkout().resolve("core/numerics/src/main/java/org/rafda/numerics");
    Path promised = sources.resolve("Promised.java");
    Path internal = sources.resolve("internal/Unpromised.java");
    Files.writeString(
        promised, "package org.rafda.numerics; public class Promised { public void gone() {} }");
    Files.writeString(internal, "package org.rafda.numerics.internal; public class Unpromised {}");
    Program git = clone.program("git");
    git.run("add", promised, internal).succeeded();
    git.run("-c", "user.name=test", "-c", "user.email=", "commit", "-m", "Promise").succeeded();
    Files.writeString(promised, "package org.rafda.numerics; public class Promised {}");
    Files.delete(internal);

    Exit exit = clone.program(".ci/api-check").run("HEAD");

    assertThat(exit.code()).isNotZero();
    assertThat(exit.out()).contains("Promised.gone():METHOD_REMOVED").doesNotContain("Unpromised");
  }

  private static List<String> entries(Path archive) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}
