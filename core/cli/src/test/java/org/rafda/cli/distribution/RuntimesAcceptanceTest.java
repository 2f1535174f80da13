package org.rafda.cli.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.cli.testing.Jdk25;
import org.rafda.cli.testing.Program;

/** The distribution on Java runtimes that have no compiler or other tool. */
class RuntimesAcceptanceTest {
  private static final Path LAUNCHER = Program.DISTRIBUTION.resolve("bin/rafda");
  private static final String PLAIN = "java.se,jdk.unsupported,jdk.zipfs";
  private static final String WITH_VECTORS = PLAIN + ",jdk.incubator.vector";

  /** Enough for OpenBLAS to be loaded. */
  private static final int MANY_FEATURES = 900;

  @TempDir Path folder;

  @Test
  void runsOnTheRuntimeOfTheBuild() throws IOException {
    runsAtFullSpeedOn(runtime(Path.of(System.getProperty("java.home")), WITH_VECTORS));
  }

  @Test
  void runsOnJava25() throws IOException {
    runsAtFullSpeedOn(runtime(Jdk25.home(), WITH_VECTORS));
  }

  @Test
  void runsOnARuntimeWithNoVectorModule() throws IOException {
    Workload workload = new Workload(folder);
    Path runtime = runtime(Path.of(System.getProperty("java.home")), PLAIN);

    assertThat(workload.runStudy(workload.by(LAUNCHER).with("JAVA_HOME", runtime), "out").err())
        .contains("scalar");
  }

  private void runsAtFullSpeedOn(Path runtime) throws IOException {
    Workload workload = new Workload(folder);
    Program rafda = workload.by(LAUNCHER).with("JAVA_HOME", runtime).with("XDG_CACHE_HOME", folder);

    assertThat(workload.runStudy(rafda, "out").err()).doesNotContain("slower", "scalar");
    assertThat(workload.fit(rafda, MANY_FEATURES).err()).doesNotContain("slower", "scalar");
    assertThat(workload.forecast(rafda)).isEqualTo(workload.forecast(rafda));
  }

  private Path runtime(Path jdk, String modules) {
    Path runtime = folder.resolve("a runtime");
    Program.of(jdk.resolve("bin/jlink"), folder)
        .run("--add-modules", modules, "--output", runtime)
        .succeeded();
    assertThat(runtime.resolve("bin/javac")).doesNotExist();
    return runtime;
  }
}
