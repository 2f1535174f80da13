package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.Data;
import org.rafda.engine.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Describe a data file, with every decision taken in reading it, or a model file.")
public final class InspectCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Data files, or a model file; - for data on standard input.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--csv",
      description = "Print the state columns as they were read, one line for each data row.")
  boolean csv;

  @Mixin DataOptions data = new DataOptions();

  @Override
  public void run() {
    Console console = new Console(this);
    Path file = files.get(0);
    if (files.size() == 1 && Model.isModelFile(file)) {
      if (csv || !data.options().isEmpty()) {
        throw new InvalidInputException(
            file + " is a model file; --csv and the reading options are for data files.");
      }
      Model.describe(file).forEach(console::add);
      // Only now, so that a missing plugin can be looked up above.
      var unused = rafda(console).load(file);
      return;
    }
    Data read = rafda(console).open(files, data.options());
    if (csv) {
      read.table().print(out());
    } else {
      read.describe().forEach(console::add);
    }
  }
}
