package org.rafda.cli.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The summary.csv in the folder of a study that has no sweep. */
public record Summary(Path folder) {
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
