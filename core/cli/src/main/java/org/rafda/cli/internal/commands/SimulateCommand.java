package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import java.util.List;
import org.rafda.engine.OutputFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "simulate", description = "Write a study's noisy training series.")
public final class SimulateCommand extends Subcommand {
  @Mixin StudyArguments arguments = new StudyArguments();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description =
          "The file to write: CSV with the time in a column t, gzipped if it ends in .gz, or the values alone if it ends in .npy.")
  Path out = Path.of("");

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "The method whose observations to write; by default the first.")
  String method = "";

  @Option(names = "--realisation", paramLabel = "N", description = "The realisation; by default 1.")
  int realisation = 1;

  @Override
  public void run() {
    OutputFiles.check(out, List.of(arguments.file));
    arguments.applyTo(study(new Console(this))).simulate(method, realisation, out);
  }
}
