package org.rafda.cli.internal.commands;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rafda.engine.internal.plugins.Registry;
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

  /** Loads the plugins afresh. */
  Registry registry() {
    return Registry.loadWithEnvironment(plugins);
  }

  /** Tells whether stack traces are wanted. */
  boolean debug() {
    return debug;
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
