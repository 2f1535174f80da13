package org.rafda.cli.internal.commands;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.cli.internal.report.ForecastPlot;
import org.rafda.engine.Data;
import org.rafda.engine.Forecast;
import org.rafda.engine.Forecasts;
import org.rafda.engine.Model;
import org.rafda.engine.Rafda;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "forecast", description = "Forecast with a saved model, as CSV on standard output.")
public final class ForecastCommand extends Subcommand {
  @Mixin ModelArguments given = new ModelArguments();

  @Option(
      names = "--steps",
      required = true,
      paramLabel = "H",
      description = "The number of rows to forecast.")
  int steps;

  @Option(
      names = "--every",
      paramLabel = "DT",
      description =
          "The time between the rows of the forecast; by default the training data's usual step, the only one that a map takes.")
  @Nullable Double every;

  @Option(
      names = "--origins",
      paramLabel = "FROM:TO:STEP",
      description =
          "Forecast after each of these numbers of data rows, or with 'ends' after each trajectory; after the last row by default.")
  @Nullable String origins;

  @Option(
      names = "--members",
      paramLabel = "M",
      description =
          "Add the band that holds nine in ten values, from this many draws of the held-out errors; 10 at least are drawn.")
  @Nullable Integer members;

  @Option(
      names = "--paths",
      paramLabel = "N",
      description =
          "Print N possible futures in place of the best forecast, each an orbit of the model from its own start.")
  @Nullable Integer paths;

  @Option(names = "--times", description = "Add the trial and the time at the end of each line.")
  boolean times;

  @Option(
      names = "--raw-start",
      description = "Start from the last rows exactly as measured, and never assimilate them.")
  boolean rawStart;

  @Mixin Destination destination = new Destination();
  @Mixin SetOption set = new SetOption();
  @Mixin DataOptions data = new DataOptions();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  public void run() {
    destination.check(given.model, given.files);
    Console console = new Console(this, "forecasting");
    Rafda rafda = rafda(console).withThreads(threads.count());
    // Lines that go to a terminal show how far it has come, and a bar would be drawn over them.
    if (destination.out == null && ProgressLine.isTerminal()) {
      rafda = rafda.withProgress(fraction -> {});
    }
    Model model = set.applyTo(rafda.load(given.model), Model::withAssignment);
    Data rows = model.open(given.files, data.options());
    ForecastPlot plot = new ForecastPlot();
    Consumer<Forecast> observer = destination.plot == null ? forecast -> {} : plot::add;
    try (console) {
      destination.write(asked(model.forecasts(rows, steps), rows).table(times, observer), out());
    }
    destination.draw(() -> plot.figure(rows), this::warn);
  }

  private Forecasts asked(Forecasts plain, Data rows) {
    Forecasts asked = paths == null ? plain : plain.withPaths(paths);
    asked = rawStart ? asked.withRawStart() : asked;
    asked = members == null ? asked : asked.withBand(members);
    asked = every == null ? asked : asked.every(every);
    return origins == null ? asked : asked.from(parse(origins.strip(), rows));
  }

  /**
   * Reads {@code FROM:TO:STEP}, {@code FROM:TO}, one origin, or {@code ends} for the last row of
   * each trajectory. No {@code TO} means the last row.
   */
  private static int[] parse(String text, Data data) {
    if (text.equals("ends")) {
      return data.ends();
    }
    String[] parts =
        (text.matches("[0-9]{1,9}(:[0-9]{0,9}(:[0-9]{1,9})?)?") ? text : "0").split(":", -1);
    int from = Integer.parseInt(parts[0]);
    int to =
        parts.length == 1
            ? from
            : parts[1].isEmpty() ? Math.max(from, data.rows()) : Integer.parseInt(parts[1]);
    int step = parts.length == 3 ? Integer.parseInt(parts[2]) : 1;
    if (from < 1 || to < from || step < 1) {
      throw new InvalidInputException(
          "--origins takes ends, or FROM:TO:STEP, each at least 1 and with FROM at most TO, as in 8000:9000:10; not '"
              + text
              + "'.");
    }
    int last = to - (to - from) % step;
    if (last > data.rows()) {
      throw new InvalidInputException(
          "--origins asks for origin %s, but the file has %s data row%s."
              .formatted(last, data.rows(), data.rows() == 1 ? "" : "s"));
    }
    return IntStream.rangeClosed(0, (last - from) / step).map(i -> from + i * step).toArray();
  }
}
