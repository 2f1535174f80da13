package org.rafda.cli.internal.commands;

import com.google.common.primitives.Booleans;
import java.nio.file.Path;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "equations",
    description = "Print a saved model's equations, in the data's units.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class EquationsCommand extends Subcommand {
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

  @Override
  public void run() {
    Model model = rafda(new Console(this)).load(modelFile);
    boolean tabled = csv || intervals || probabilities;
    if (Booleans.countTrue(tabled, yaml, latex, sympy) > 1) {
      throw new InvalidInputException("choose one of --csv, --yaml, --latex and --sympy");
    } else if (tabled) {
      (probabilities ? model.probabilities() : intervals ? model.intervals() : model.terms())
          .print(out());
    } else if (yaml) {
      out().print(model.equationsAsYaml());
    } else if (latex || sympy) {
      out().print(latex ? model.equationsAsLatex() : model.equationsAsSympy());
    } else {
      model.equations().lines().forEach(out()::println);
      model.unknowns().ifPresent(table -> out().print("\n" + TextTable.of(table)));
    }
  }
}
