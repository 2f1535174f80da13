package org.rafda.spark.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rafda.api.run.TrialExecutor;

/** Finds the jars that an executor needs: this plugin's own, and the engine's class path. */
final class EngineJars {
  private EngineJars() {}

  /** Returns the jar that holds this plugin. */
  static Path plugin() {
    return path(EngineJars.class.getProtectionDomain().getCodeSource().getLocation());
  }

  /** Returns them all. Spark knows files by name, so the first of a name hides the others. */
  static List<Path> find() {
    Map<Path, Path> byName = new LinkedHashMap<>();
    Stream.concat(Stream.of(plugin()), classPath(TrialExecutor.class.getClassLoader()))
        .forEach(entry -> add(entry.toAbsolutePath(), byName));
    return List.copyOf(byName.values());
  }

  private static Stream<Path> classPath(ClassLoader loader) {
    if (loader instanceof URLClassLoader submitted) {
      return Stream.of(submitted.getURLs()).map(EngineJars::path);
    }
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path"))
        .map(Path::of);
  }

  private static void add(Path entry, Map<Path, Path> byName) {
    if (Files.isRegularFile(entry) && byName.putIfAbsent(entry.getFileName(), entry) == null) {
      namedInManifest(entry).forEach(named -> add(named, byName));
    }
  }

  private static Stream<Path> namedInManifest(Path jar) {
    try (JarFile file = new JarFile(jar.toFile())) {
      return Optional.ofNullable(file.getManifest())
          .map(manifest -> manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH))
          .stream()
          .flatMap(Pattern.compile(" +")::splitAsStream)
          .map(name -> Path.of(jar.toUri().resolve(name)));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + jar, e);
    }
  }

  private static Path path(URL url) {
    return Path.of(URI.create(url.toString()));
  }
}
