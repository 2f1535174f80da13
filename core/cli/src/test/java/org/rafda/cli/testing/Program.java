package org.rafda.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A program that a test runs in a process of its own, as a user would. It is immutable. */
public final class Program {
  /** The checkout under test. */
  public static final Path ROOT = Path.of(System.getProperty("rafda.root"));

  /** The version under test. */
  public static final String VERSION = System.getProperty("rafda.version");

  /** The unpacked distribution that this build made. */
  public static final Path DISTRIBUTION =
      ROOT.resolve("core/cli/target/distribution/rafda-" + VERSION);

  /** What would change the options or the output of a JVM. */
  private static final List<String> NOT_INHERITED =
      List.of("RAFDA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  private final String executable;
  private final Path folder;
  private final Map<String, String> environment;
  private final String input;

  private Program(String executable, Path folder, Map<String, String> environment, String input) {
    this.executable = executable;
    this.folder = folder;
    this.environment = environment;
    this.input = input;
  }

  /** Returns the packaged {@code bin/rafda}, to be run in a folder. */
  public static Program rafda(Path folder) {
    return of(DISTRIBUTION.resolve("bin/rafda"), folder);
  }

  /** Returns any program, by its path or its name, to be run in a folder with the tests' Java. */
  public static Program of(Object executable, Path folder) {
    return new Program(executable.toString(), folder, Map.of(), "")
        .with("JAVA_HOME", System.getProperty("java.home"))
        .with("XDG_CACHE_HOME", ROOT.resolve("core/cli/target/cache"));
  }

  /** Returns this program with an environment variable set. */
  public Program with(String variable, Object value) {
    Map<String, String> changed = new HashMap<>(environment);
    changed.put(variable, value.toString());
    return new Program(executable, folder, changed, input);
  }

  /** Returns this program with a short text piped to its standard input. */
  public Program withInput(String text) {
    return new Program(executable, folder, environment, text);
  }

  /** Runs it to its end. Each argument is passed as its {@code toString()}. */
  public Exit run(Object... arguments) {
    try (Running running = start(arguments)) {
      return running.finish();
    }
  }

  /** Starts it. Closing the result kills whatever is left of it. */
  public Running start(Object... arguments) {
    List<String> command = new ArrayList<>(List.of(executable));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    NOT_INHERITED.forEach(builder.environment()::remove);
    builder.environment().putAll(environment);
    try {
      Path out = Files.createTempFile("rafda", ".out");
      Path err = Files.createTempFile("rafda", ".err");
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try (var stdin = process.getOutputStream()) {
        stdin.write(input.getBytes(UTF_8));
      }
      return new Running(process, out, err);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
