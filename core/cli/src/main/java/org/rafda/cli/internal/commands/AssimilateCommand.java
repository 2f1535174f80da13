package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rafda.cli.internal.report.AssimilationPlot;
import org.rafda.cli.internal.report.PlotFile;
import org.rafda.engine.Data;
import org.rafda.engine.Model;
import org.rafda.engine.Rafda;
import org.rafda.engine.Reanalysis;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code assimilate} command. */
@Command(
    name = "assimilate",
    description =
        "Denoise a series and fill its gaps with a saved model, as CSV on standard output.")
public final class AssimilateCommand implements Runnable {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "The model file, or a .yaml file with typed equations as its model.")
  Path modelFile = Path.of("");

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "DATA",
      description = "The measured rows, in one file or several.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--causal", description = "Estimate each row from it and the earlier ones alone.")
  boolean causal;

  @Option(
      names = "--times",
      description =
          "Add the trial and the time at the end of each line, and a line for each time that the file skips.")
  boolean times;

  @Option(names = "--out", paramLabel = "FILE", description = Destination.HELP)
  @Nullable Path out;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the estimates over the data, as .png, .svg or .pdf.")
  @Nullable Path plotFile;

  @Mixin SetOption set = new SetOption();

  @Mixin DataOptions data = new DataOptions();

  @Mixin ThreadsOption threads = new ThreadsOption();
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public void run() {
    Destination destination = new Destination(out, plotFile, modelFile, files);
    Optional<PlotFile> plot = Optional.ofNullable(plotFile).map(PlotFile::new);
    Rafda rafda = common.rafda(new Console(common)).withThreads(threads.count());
    Model model;
    Data rows;
    if (modelFile.toString().matches("(?i).*\\.ya?ml")) {
      Rafda typed = set.applyTo(rafda.withConfig(modelFile), Rafda::withAssignment);
      rows = typed.open(files, data.options());
      model = typed.modelFor(rows);
    } else {
      model = set.applyTo(rafda.load(modelFile), Model::withAssignment);
      rows = model.open(files, data.options());
    }
    Reanalysis analysis = causal ? model.assimilateCausally(rows) : model.assimilate(rows);
    destination.write(analysis.table(times), common);
    plot.ifPresent(file -> file.write(AssimilationPlot.of(rows, analysis), common::warn));
  }
}
