package org.rafda.cli.internal.commands;

import org.rafda.cli.internal.report.AssimilationPlot;
import org.rafda.engine.Data;
import org.rafda.engine.Model;
import org.rafda.engine.Rafda;
import org.rafda.engine.Reanalysis;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "assimilate",
    description = {
      "Denoise a series and fill its gaps with a saved model, as CSV on standard output.",
      "MODEL may also be a .yaml file with typed equations as its model."
    })
public final class AssimilateCommand extends Subcommand {
  @Mixin ModelArguments given = new ModelArguments();

  @Option(names = "--causal", description = "Estimate each row from it and the earlier ones alone.")
  boolean causal;

  @Option(
      names = "--times",
      description =
          "Add the trial and the time at the end of each line, and a line for each time that the file skips.")
  boolean times;

  @Mixin Destination destination = new Destination();
  @Mixin SetOption set = new SetOption();
  @Mixin DataOptions data = new DataOptions();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  public void run() {
    destination.check(given.model, given.files);
    Rafda rafda = rafda(new Console(this)).withThreads(threads.count());
    Model model;
    Data rows;
    if (given.model.toString().matches("(?i).*\\.ya?ml")) {
      Rafda typed = set.applyTo(rafda.withConfig(given.model), Rafda::withAssignment);
      rows = typed.open(given.files, data.options());
      model = typed.modelFor(rows);
    } else {
      model = set.applyTo(rafda.load(given.model), Model::withAssignment);
      rows = model.open(given.files, data.options());
    }
    Reanalysis analysis = causal ? model.assimilateCausally(rows) : model.assimilate(rows);
    destination.write(analysis.table(times), out());
    destination.draw(() -> AssimilationPlot.of(rows, analysis), this::warn);
  }
}
