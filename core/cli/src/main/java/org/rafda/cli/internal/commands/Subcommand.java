package org.rafda.cli.internal.commands;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rafda.engine.Rafda;
import org.rafda.engine.Study;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command has: a few options, which end its help, and the streams that it writes to. */
abstract class Subcommand implements Runnable {
  @Spec CommandSpec command = CommandSpec.create();

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      order = 1,
      description = "A folder of plugin jars, beside those in RAFDA_PLUGINS. May be repeated.")
  List<Path> plugins = new ArrayList<>();

  @Option(names = "--debug", order = 2, description = "Show the stack trace of an error.")
  boolean debug;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 3,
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
    List<Path> folders = new ArrayList<>(plugins);
    String named = System.getenv().getOrDefault("RAFDA_PLUGINS", "");
    for (String folder : named.split(File.pathSeparator, -1)) {
      if (!folder.isBlank()) {
        folders.add(Path.of(folder));
      }
    }
    String home = System.getProperty("rafda.home");
    if (home != null && Files.isDirectory(Path.of(home, "plugins"))) {
      folders.add(Path.of(home, "plugins"));
    }
    return folders.toArray(Path[]::new);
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
