package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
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

  @Option(
      names = "--probabilities",
      description = "As --intervals, with the probability that each term belongs.")
  boolean probabilities;

  @Option(names = "--yaml", description = "Print a model block, to edit and to fit with --config.")
  boolean yaml;

  @Option(names = "--latex", description = "Print LaTeX.")
  boolean latex;

  @Option(
      names = "--sympy",
      description = "Print right sides that SymPy parses, to all their digits.")
  boolean sympy;

  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public void run() {
    Model model = common.rafda(new Console(common)).load(modelFile);
    if (Stream.of(csv || intervals || probabilities, yaml, latex, sympy)
            .filter(given -> given)
            .count()
        > 1) {
      throw new InvalidInputException("choose one of --csv, --yaml, --latex and --sympy");
    } else if (csv || intervals || probabilities) {
      (probabilities ? model.probabilities() : intervals ? model.intervals() : model.terms())
          .print(common.out());
    } else if (yaml || latex || sympy) {
      common
          .out()
          .print(
              yaml
                  ? model.equationsAsYaml()
                  : latex ? model.equationsAsLatex() : model.equationsAsSympy());
    } else {
      model.equations().lines().forEach(common.out()::println);
      model.unknowns().ifPresent(table -> common.out().print("\n" + TextTable.of(table)));
    }
  }
}
