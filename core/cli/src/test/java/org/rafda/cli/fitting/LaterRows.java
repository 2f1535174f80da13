package org.rafda.cli.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.cli.internal.Outcome;

/**
 * Fits to the first rows of a file and scores forecasts of the rest, by the commands alone.
 *
 * @param reading the options with which the file is read
 * @param rows the number of rows to fit to
 * @param stride the number of rows between origins
 */
record LaterRows(Path file, List<String> reading, int rows, int horizon, int stride) {
  /**
   * How the forecasts did.
   *
   * @param error the mean squared error over each column's variance in the later rows
   * @param coverage the share of values within the band; NaN if there is none
   */
  record Skill(double error, double coverage) {}

  /** Fits a model, and returns what the command printed. */
  Outcome fit(Path model, Object... options) {
    return run(
        options,
        "fit",
        file,
        "--out",
        model,
        "--rows",
        "1:" + rows,
        "--horizon",
        horizon,
        "--report",
        "none");
  }

  /** Scores a model. */
  Skill score(Path model, Object... options) {
    List<double[]> data = table(run(new Object[0], "inspect", file, "--csv"));
    String origins = rows + ":" + (data.size() - horizon) + ":" + stride;
    Outcome forecast =
        run(options, "forecast", model, file, "--steps", horizon, "--origins", origins);
    List<String> header = cells(forecast.out().lines().findFirst().orElseThrow());
    List<double[]> lines = table(forecast);
    int variables = data.get(0).length;
    double squares = 0;
    int covered = 0;
    int count = 0;
    for (int v = 0; v < variables; v++) {
      double variance = laterVariance(data, v);
      String name = header.stream().filter(h -> !h.matches(".*_p(05|95)")).toList().get(2 + v);
      int low = header.indexOf(name + "_p05");
      int high = header.indexOf(name + "_p95");
      for (double[] line : lines) {
        double truth = data.get((int) (line[0] + line[1]) - 1)[v];
        if (!Double.isNaN(truth)) {
          double error = truth - line[header.indexOf(name)];
          squares += error * error / variance;
          covered += low >= 0 && line[low] <= truth && truth <= line[high] ? 1 : 0;
          count++;
        }
      }
    }
    boolean banded = header.size() > 2 + variables;
    return new Skill(squares / count, banded ? (double) covered / count : Double.NaN);
  }

  private double laterVariance(List<double[]> data, int variable) {
    return StatUtils.populationVariance(
        data.stream()
            .skip(rows)
            .mapToDouble(row -> row[variable])
            .filter(Double::isFinite)
            .toArray());
  }

  private Outcome run(Object[] options, Object... command) {
    Outcome outcome =
        Outcome.of(
            Stream.of(command, reading.toArray(), options).flatMap(Arrays::stream).toArray());
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return outcome;
  }

  private static List<String> cells(String line) {
    return List.of(line.split(",", -1));
  }

  private static List<double[]> table(Outcome outcome) {
    return outcome
        .out()
        .lines()
        .skip(1)
        .map(
            line ->
                cells(line).stream()
                    .mapToDouble(c -> c.matches("\"*") ? Double.NaN : Double.parseDouble(c))
                    .toArray())
        .toList();
  }
}
