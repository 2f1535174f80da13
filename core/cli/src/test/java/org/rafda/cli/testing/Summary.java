package org.rafda.cli.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The summary.csv in the folder of a study that has no sweep. */
public record Summary(Path folder) {
  /**
   * Runs a study with the packaged program, in a folder and with some {@code --set} assignments.
   */
  public static Summary ofRun(Path folder, Path study, String... assignments) {
    Stream<String> options = Stream.of(assignments).map(assignment -> "--set=" + assignment);
    Program.rafda(folder)
        .run(Stream.concat(Stream.of("run", study, "--out", "out"), options).toArray())
        .succeeded();
    return new Summary(folder.resolve("out"));
  }

  /** Returns the mean of a scalar metric. */
  public double mean(String method, String metric) throws IOException {
    return value(method, metric, "", "mean");
  }

  /** Returns one cell; {@code at} is as the file writes it. */
  public double value(String method, String metric, String at, String column) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("summary.csv"));
    int index = List.of(lines.get(0).split(",", -1)).indexOf(column);
    return lines.stream()
        .filter(row -> row.startsWith(String.join(",", method, metric, at, "")))
        .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[index]))
        .findFirst()
        .orElseThrow();
  }
}
