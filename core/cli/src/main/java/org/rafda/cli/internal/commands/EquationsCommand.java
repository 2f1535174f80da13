package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import org.rafda.engine.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code equations} command. */
@Command(
    name = "equations",
    description = "Print a saved model's equations, in the data's units.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class EquationsCommand implements Runnable {
  @Parameters(paramLabel = "MODEL", description = "The model file.")
  Path modelFile = Path.of("");

  @Option(names = "--csv", description = "Print each term and unknown as variable,term,value,sd.")
  boolean csv;

  @Option(
      names = "--intervals",
      description = "As --csv, with the ends of each 90%% interval as low,high.")
  boolean intervals;

  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public void run() {
    Model model = common.rafda(new Console(common)).load(modelFile);
    if (csv || intervals) {
      (intervals ? model.intervals() : model.terms()).print(common.out());
    } else {
      model.equations().lines().forEach(common.out()::println);
      model.unknowns().ifPresent(table -> common.out().print("\n" + TextTable.of(table)));
    }
  }
}
