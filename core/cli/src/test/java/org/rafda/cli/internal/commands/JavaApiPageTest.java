package org.rafda.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.Series;
import org.rafda.engine.Model;

/** Compiles and runs the Java on the manual's page, block after block. */
class JavaApiPageTest {
  @TempDir Path folder;

  @Test
  void theSnippetsLearnTheLogisticMap() throws IOException, ReflectiveOperationException {
    String page =
        Files.readString(Path.of(System.getProperty("rafda.root"), "docs", "java-api.md"));
    String code =
        Pattern.compile("(?s)```java\\R(.*?)```")
            .matcher(page)
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    Path source =
        Files.writeString(
            folder.resolve("Page.java"),
            """
        import java.nio.file.Path; import java.util.*; import org.rafda.api.*; import org.rafda.engine.*;
        public class Page {
          public static Model run(Path folder) { %s return later; }
        }
        """
                .formatted(code.replace("Path.of(", "folder.resolve(")));
    ByteArrayOutputStream log = new ByteArrayOutputStream();

    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                log,
                log,
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString());

    assertThat(status).as(log.toString(StandardCharsets.UTF_8)).isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Method run = loader.loadClass("Page").getMethod("run", Path.class);
      Model model = (Model) run.invoke(null, folder);
      double[] past = new double[100];
      Arrays.setAll(past, n -> n == 0 ? 0.4 : 3.9 * past[n - 1] * (1 - past[n - 1]));
      assertThat(model.forecast(Series.ofColumns(past).slice(0, 99), 1).value(0, 0))
          .isCloseTo(past[99], within(0.01));
    }
  }
}
