package org.rafda.cli.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.plugin.Plugin;
import org.rafda.cli.internal.Outcome;

class TrialPluginTest {
  @TempDir Path folder;
  private Path jar;
  private Path model;
  private Path data;

  @BeforeEach
  void writeThePluginAndSomeRows() throws IOException {
    jar = folder.resolve("trial.jar");
    model = folder.resolve("m.rafda");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
      out.write(TrialPlugin.class.getName().getBytes(StandardCharsets.UTF_8));
      for (Class<?> type : TrialPlugin.class.getNestMembers()) {
        String name = type.getName().replace('.', '/') + ".class";
        out.putNextEntry(new JarEntry(name));
        try (InputStream in = type.getResourceAsStream("/" + name)) {
          in.transferTo(out);
        }
      }
    }
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("x,u"));
    IntStream.range(0, 76).forEach(n -> lines.add(random.nextInt(9) + "," + random.nextInt(9)));
    lines.addAll(List.of("1,0", "2,0", "4,0", "7,0"));
    data = Files.write(folder.resolve("data.csv"), lines);
  }

  private Outcome fit(Object... options) {
    Stream<Object> usual =
        Stream.of("fit", data, "--plugins", jar, "--out", model, "--report=none");
    Outcome outcome = Outcome.of(Stream.concat(usual, Stream.of(options)).toArray());
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return outcome;
  }

  @Test
  void aForecastStartsAsTheSurrogateSays() {
    fit("--columns=x", "--set=learner=trial:esn", "--set=calibration.assimilate=false");

    String row = Outcome.of("forecast", model, data, "--plugins", jar, "--steps", 1).out().strip();

    assertThat(Double.parseDouble(row.substring(row.lastIndexOf(',') + 1)))
        .isCloseTo(3.5, within(1e-9));
  }

  @Test
  void itsNameDoesNotStopTheSearchFromTryingOurs() {
    assertThat(fit("--inputs", "u").out()).containsPattern("standard:esn +\\d.* units");
  }

  @Test
  void whereItIsListedTheNameMeansItsLearner() {
    assertThat(fit("--columns=x", "--set=learner.learners=[esn]").out())
        .containsPattern(" esn +\\d")
        .doesNotContain("units");
  }
}
