package org.rafda.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.rafda.cli.internal.commands.AssimilateCommand;
import org.rafda.cli.internal.commands.CheckCommand;
import org.rafda.cli.internal.commands.CompletionCommand;
import org.rafda.cli.internal.commands.EquationsCommand;
import org.rafda.cli.internal.commands.FitCommand;
import org.rafda.cli.internal.commands.ForecastCommand;
import org.rafda.cli.internal.commands.InspectCommand;
import org.rafda.cli.internal.commands.MergeCommand;
import org.rafda.cli.internal.commands.PluginsCommand;
import org.rafda.cli.internal.commands.RunCommand;
import org.rafda.cli.internal.commands.SimulateCommand;
import org.rafda.cli.internal.commands.UpdateCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.HelpCommand;

/** The {@code rafda} command. */
@Command(
    name = "rafda",
    description = "Learns forecast models of chaotic systems from noisy observations.",
    mixinStandardHelpOptions = true,
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nRun 'rafda COMMAND --help' for a command's options.")
public final class Main {
  private Main() {}

  /** Runs a command and exits with its code. */
  public static void main(String[] args) throws IOException {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    StandardOutput stream = new StandardOutput();
    if (args.length == 2 && args[0].equals(Server.COMMAND)) {
      new Server(System.in, stream).serve(Path.of(args[1]));
      System.exit(ExitCode.OK);
    }
    PrintWriter out =
        new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, UTF_8)), true);
    PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
    int code = run(out, err, args);
    if (stream.loss().isPresent()) {
      err.println("error: cannot write to standard output: " + stream.loss().get());
      code = ExitCode.SOFTWARE;
    }
    System.exit(code);
  }

  /**
   * Runs a command in this process. Returns 0 when done, 2 for bad input and 1 for anything else.
   */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return run(() -> commandLine(args.length == 0 ? "" : args[0]), out, err, args);
  }

  static int run(Supplier<CommandLine> parser, PrintWriter out, PrintWriter err, String... args) {
    Failures failures = new Failures(err, List.of(args).contains("--debug"));
    try {
      CommandLine line = parser.get().setOut(out).setErr(err);
      if (args.length == 0) {
        line.usage(err);
        return ExitCode.USAGE;
      }
      return line.setParameterExceptionHandler((e, given) -> failures.misuse(e))
          .setExecutionExceptionHandler((e, command, parsed) -> failures.report(e))
          .execute(args);
    } catch (RuntimeException | Error e) {
      return failures.report(e);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /**
   * Returns the parser. Describing a command to picocli is a good part of the start-up time, so it
   * has only the one that is named, or all of them if none is or the command is about the others.
   */
  public static CommandLine commandLine(String command) {
    Map<String, Class<?>> commands = commands();
    boolean all = !commands.containsKey(command) || List.of("completion", "help").contains(command);
    CommandLine line = new CommandLine(new Main());
    commands.forEach(
        (name, type) -> {
          if (all || name.equals(command)) {
            line.addSubcommand(name, type);
          }
        });
    String release = Main.class.getPackage().getImplementationVersion();
    line.getCommandSpec().version("rafda " + Objects.requireNonNullElse(release, "(not packaged)"));
    return line.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static Map<String, Class<?>> commands() {
    Map<String, Class<?>> commands = new LinkedHashMap<>();
    commands.put("run", RunCommand.class);
    commands.put("check", CheckCommand.class);
    commands.put("simulate", SimulateCommand.class);
    commands.put("merge", MergeCommand.class);
    commands.put("fit", FitCommand.class);
    commands.put("forecast", ForecastCommand.class);
    commands.put("assimilate", AssimilateCommand.class);
    commands.put("equations", EquationsCommand.class);
    commands.put("update", UpdateCommand.class);
    commands.put("inspect", InspectCommand.class);
    commands.put("plugins", PluginsCommand.class);
    commands.put("completion", CompletionCommand.class);
    commands.put("help", HelpCommand.class);
    return commands;
  }
}
