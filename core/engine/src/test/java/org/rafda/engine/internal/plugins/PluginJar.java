package org.rafda.engine.internal.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.rafda.api.plugin.Plugin;

/** Builds a third party's jar from source text. */
final class PluginJar {
  private static final String IMPORTS =
      "import java.util.*; import org.rafda.api.plugin.*; import org.rafda.api.store.*;";

  private final Path scratch;
  private final List<String> sources = new ArrayList<>();
  private final Map<String, byte[]> files = new LinkedHashMap<>();

  PluginJar(Path folder) throws IOException {
    scratch = Files.createTempDirectory(folder, ".build");
  }

  /** Adds a plugin class with the given members. */
  PluginJar plugin(String members) throws IOException {
    return file("META-INF/services/" + Plugin.class.getName(), "Third".getBytes(UTF_8))
        .source("Third", IMPORTS + "public class Third implements Plugin {" + members + "}");
  }

  PluginJar source(String className, String text) throws IOException {
    sources.add(Files.writeString(scratch.resolve(className + ".java"), text).toString());
    return this;
  }

  PluginJar file(String name, byte[] content) {
    files.put(name, content);
    return this;
  }

  /**
   * Compiles the sources and writes the jar. Classes of the API are compiled against but left out.
   */
  Path write(Path jar) throws IOException {
    Path classes = Files.createDirectories(scratch.resolve("classes"));
    if (!sources.isEmpty()) {
      List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
      arguments.addAll(sources);
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(null, null, null, arguments.toArray(String[]::new)))
          .isZero();
    }
    try (Stream<Path> compiled = Files.walk(classes)) {
      for (Path file : compiled.filter(Files::isRegularFile).toList()) {
        files.put(
            classes.relativize(file).toString().replace(File.separatorChar, '/'),
            Files.readAllBytes(file));
      }
    }
    files.keySet().removeIf(name -> name.startsWith("org/rafda/api/"));
    Files.createDirectories(jar.getParent());
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new JarEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
    return jar;
  }
}
