package org.rafda.cli.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.rafda.cli.testing.Exit;
import org.rafda.cli.testing.Program;

/** A small study and a small fit, in a folder of their own, that show an installation working. */
final class Workload {
  /** How the JVM and the libraries start their messages. */
  private static final String[] NOISE = {
    "WARNING", "[warning]", "Unsafe", "SLF4J", "INFO", "Fontconfig", "\tat "
  };

  private static final String STUDY =
      """
      realisations: 1
      system: lorenz63
      observations: {dt: 0.02, count: 600, noise-variance: 0.01}
      features: {type: tanh, size: 120}
      methods:
        ridge:
          learner: {type: ridge, beta: 1e-4}
      metrics: [{type: forecast-time, starts: 2}]
      """;

  private final Path folder;

  Workload(Path folder) throws IOException {
    this.folder = folder;
    Files.writeString(folder.resolve("study.yaml"), STUDY);
    Files.write(
        folder.resolve("data.csv"),
        Stream.iterate(0.3, x -> 3.9 * x * (1 - x)).limit(600).map(String::valueOf).toList());
  }

  /** Returns a launcher, to be run in this folder. */
  Program by(Path launcher) {
    return Program.of(launcher, folder);
  }

  /** Runs the study, and asserts that it wrote its results and report without noise. */
  Exit runStudy(Program rafda, String out) {
    Exit exit = quiet(rafda.run("run", "study.yaml", "--out", out));
    assertThat(folder.resolve(out).resolve("results.csv")).content().endsWith(",ok\n");
    assertThat(folder.resolve(out).resolve("report.html")).content().contains("forecast-time");
    return exit;
  }

  /** Fits a model with so many features, and asserts that there was no noise. */
  Exit fit(Program rafda, int features) {
    return quiet(
        rafda.run(
            "fit",
            "data.csv",
            "--out",
            "model.rafda",
            "--set",
            "learner={type: ridge, beta: 1e-6, compress: false}",
            "--set",
            "features.size=" + features));
  }

  /** Forecasts from the fitted model, and asserts that the first step is the map's. */
  String forecast(Program rafda) throws IOException {
    String csv = quiet(rafda.run("forecast", "model.rafda", "data.csv", "--steps", 3)).out();
    double last = Double.parseDouble(Files.readAllLines(folder.resolve("data.csv")).get(599));
    String[] firstStep = csv.lines().toList().get(1).split(",", -1);
    assertThat(Double.parseDouble(firstStep[2])).isCloseTo(3.9 * last * (1 - last), within(0.02));
    return csv;
  }

  private static Exit quiet(Exit exit) {
    assertThat(exit.succeeded().out() + exit.err()).doesNotContain(NOISE);
    return exit;
  }
}
