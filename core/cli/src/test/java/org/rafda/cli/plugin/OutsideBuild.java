package org.rafda.cli.plugin;

import static org.rafda.cli.testing.Program.ROOT;
import static org.rafda.cli.testing.Program.VERSION;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.rafda.cli.testing.Exit;
import org.rafda.cli.testing.Program;

/**
 * Builds a copy of a project as a stranger would after {@code mvn install}. Its Maven repository is
 * its own, holds this build's API and test kit, and takes all else from this build's repository.
 */
final class OutsideBuild {
  private static final Map<String, String> INSTALLED =
      Map.of(
          "rafda-parent",
          ".",
          "rafda-api",
          "api",
          "rafda-numerics",
          "core/numerics",
          "rafda-testkit",
          "plugins/testkit");

  private OutsideBuild() {}

  /** Copies a project to {@code copy} and runs {@code mvn package} there. */
  static Exit run(Path project, Path copy, Path scratch) throws IOException {
    try (Stream<Path> files = Files.walk(project)) {
      for (Path file : files.filter(each -> !each.startsWith(project.resolve("target"))).toList()) {
        Files.copy(file, copy.resolve(project.relativize(file)));
      }
    }
    Path repository = scratch.resolve("repository");
    install(repository);
    Path settings =
        Files.writeString(
            scratch.resolve("settings.xml"),
            "<settings><mirrors><mirror><id>outer</id><mirrorOf>*</mirrorOf><url>%s</url></mirror></mirrors></settings>"
                .formatted(Path.of(System.getProperty("localRepository")).toUri()));
    return Program.of("mvn", copy)
        .with("MAVEN_OPTS", "-XX:TieredStopAtLevel=1")
        .run(
            "-B",
            "-ntp",
            "-s",
            settings,
            "-gs",
            settings,
            "-Dmaven.repo.local=" + repository,
            "package");
  }

  private static void install(Path repository) throws IOException {
    for (Map.Entry<String, String> module : INSTALLED.entrySet()) {
      String name = module.getKey() + "-" + VERSION;
      Path source = ROOT.resolve(module.getValue());
      Path folder =
          Files.createDirectories(
              repository.resolve(Path.of("org", "rafda", module.getKey(), VERSION)));
      Files.copy(source.resolve("pom.xml"), folder.resolve(name + ".pom"));
      if (Files.isDirectory(source.resolve("src"))) {
        Files.copy(source.resolve("target").resolve(name + ".jar"), folder.resolve(name + ".jar"));
      }
    }
  }
}
