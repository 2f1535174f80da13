package org.rafda.cli.internal.commands;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rafda.engine.Rafda;
import org.rafda.engine.Study;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command, and the streams that it writes to. */
final class CommonOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command = CommandSpec.create();

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "A folder of plugin jars, beside those in RAFDA_PLUGINS. May be repeated.")
  List<Path> plugins = new ArrayList<>();

  @Option(names = "--debug", description = "Show the stack trace of an error.")
  boolean debug;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Loads the plugins afresh, and has findings and progress shown on a console. */
  Rafda rafda(Console console) {
    return Rafda.create(pluginFolders()).withFindings(console).withProgress(console);
  }

  /** Does the same for a study. */
  Study study(Console console) {
    return Study.create(pluginFolders()).withFindings(console).withProgress(console);
  }

  /** Returns those given, those in the environment, and that of the installation. */
  private Path[] pluginFolders() {
    Stream<Path> named =
        Arrays.stream(System.getenv().getOrDefault("RAFDA_PLUGINS", "").split(File.pathSeparator))
            .filter(folder -> !folder.isBlank())
            .map(Path::of);
    Stream<Path> installed =
        Stream.ofNullable(System.getProperty("rafda.home"))
            .map(home -> Path.of(home, "plugins"))
            .filter(Files::isDirectory);
    return Stream.of(plugins.stream(), named, installed)
        .flatMap(folders -> folders)
        .toArray(Path[]::new);
  }

  /** Returns the stream for results. {@code println} flushes it and {@code print} does not. */
  PrintWriter out() {
    return command.commandLine().getOut();
  }

  /** Returns the stream for progress and warnings. */
  PrintWriter err() {
    return command.commandLine().getErr();
  }

  /** Prints a warning. */
  void warn(String message) {
    err().println("warning: " + message);
  }
}
