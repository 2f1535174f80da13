package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rafda.engine.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    description = "Join the shards of a study, or open a finished one, and write its results.")
public final class MergeCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description = "The folder that the shards were run into, or several such folders.")
  List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results; by default the one that holds the shards.")
  @Nullable Path out;

  @Override
  public void run() {
    StudyConsole console = new StudyConsole(this);
    Study study = study(console);
    console.publish(out == null ? study.merge(folders) : study.merge(folders, out));
  }
}
