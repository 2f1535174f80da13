package org.rafda.cli.testing;

import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The second Java that the acceptance tests run on. */
public final class Jdk25 {
  private Jdk25() {}

  /** Returns the JDK in JAVA25_HOME, or else one installed beside the build's. */
  public static Path home() throws IOException {
    try (Stream<Path> jdks = Files.list(Path.of(System.getProperty("java.home")).getParent())) {
      return Optional.ofNullable(System.getenv("JAVA25_HOME"))
          .map(Path::of)
          .or(() -> jdks.filter(Jdk25::isJava25).findFirst())
          .orElseThrow(() -> new AssertionError("Set JAVA25_HOME to a JDK 25"));
    }
  }

  private static boolean isJava25(Path jdk) {
    Path release = jdk.resolve("release");
    return Files.exists(release) && contentOf(release.toFile()).contains("JAVA_VERSION=\"25");
  }
}
