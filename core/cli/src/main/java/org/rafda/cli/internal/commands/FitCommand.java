package org.rafda.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rafda.cli.internal.report.FitReport;
import org.rafda.engine.CollectedFindings;
import org.rafda.engine.Data;
import org.rafda.engine.Model;
import org.rafda.engine.OutputFiles;
import org.rafda.engine.Rafda;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fit", description = "Learn a model from your own series.")
public final class FitCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "DATA",
      description =
          "Text, Excel, NumPy, MATLAB, NetCDF or HDF5 files, each with one or more trajectories; - for standard input.")
  List<Path> files = new ArrayList<>();

  @Mixin LearningOptions learning = new LearningOptions();

  @Option(
      names = "--horizon",
      paramLabel = "H",
      description = "The number of steps ahead that matters to you.")
  @Nullable Integer horizon;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description =
          "YAML with any of seed, standardise, horizon, grid, wrap, periodic, positive, outliers, observations, features, model, learner and calibration.")
  @Nullable Path config;

  @Mixin SetOption set = new SetOption();

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Where to write the report, or none; MODEL.html by default.")
  @Nullable Path report;

  @Mixin DataOptions data = new DataOptions();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  public void run() {
    List<Path> inputs = Stream.concat(files.stream(), Stream.ofNullable(config)).toList();
    Path target = learning.target(inputs);
    Optional<Path> page = page(target, inputs);
    Console console = new Console(this);
    CollectedFindings findings = new CollectedFindings(console);
    Rafda rafda = rafda(console).withFindings(findings).withThreads(threads.count());
    rafda = set.applyTo(config == null ? rafda : rafda.withConfig(config), Rafda::withAssignment);
    rafda = horizon == null ? rafda : rafda.with("horizon", horizon, "--horizon");
    Data read = rafda.open(files, learning.options(data));
    Model model;
    try (console) {
      model = rafda.fit(read);
    }
    model.save(target);
    out().println("Model: " + target);
    if (page.isPresent()) {
      FitReport.write(page.get(), model, read, findings, this::warn);
      out().println("Report: " + page.get());
    }
  }

  private Optional<Path> page(Path target, List<Path> inputs) {
    if (report == null ? OutputFiles.isStream(target) : report.toString().equals("none")) {
      return Optional.empty();
    }
    Path page = report == null ? Path.of(target + ".html") : report;
    Destination.checkBeside("--report", page, target, inputs);
    return Optional.of(page);
  }
}
