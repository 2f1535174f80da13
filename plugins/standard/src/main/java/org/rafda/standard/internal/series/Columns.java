package org.rafda.standard.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.InputSummary;

/** The range, mean and spread of the values that a record holds. */
public final class Columns {
  private final InputSummary summary;

  private Columns(InputSummary summary) {
    this.summary = summary;
  }

  /**
   * Summarises trajectories together.
   *
   * @throws InvalidInputException if a column has no value
   */
  public static Columns of(List<Series> trajectories) {
    return new Columns(
        InputSummary.of(
            IntStream.range(0, trajectories.get(0).variables())
                .mapToObj(v -> present(trajectories, List.of(v)))
                .toArray(double[][]::new)));
  }

  /**
   * Returns the values of the given variables that are not missing.
   *
   * @throws InvalidInputException if there is none
   */
  public static double[] present(List<Series> trajectories, List<Integer> variables) {
    double[] values =
        new double
            [Math.multiplyExact(
                trajectories.stream().mapToInt(Series::rows).sum(), variables.size())];
    int count = 0;
    for (Series series : trajectories) {
      for (int variable : variables) {
        for (double value : series.column(variable)) {
          if (!Double.isNaN(value)) {
            values[count++] = value;
          }
        }
      }
    }
    if (count == 0) {
      throw new InvalidInputException(
          "column '" + trajectories.get(0).columns().get(variables.get(0)) + "' has no values");
    }
    return count == values.length ? values : Arrays.copyOf(values, count);
  }

  /** Returns the means. */
  public double[] means() {
    return IntStream.range(0, summary.size()).mapToDouble(summary::mean).toArray();
  }

  /** Returns the standard deviations. */
  public double[] deviations() {
    return IntStream.range(0, summary.size()).mapToDouble(summary::deviation).toArray();
  }

  /** Returns the standard deviations, with 1 for a constant column, so that they can divide. */
  public double[] scales() {
    return Arrays.stream(deviations()).map(deviation -> deviation > 0 ? deviation : 1).toArray();
  }

  /** Returns a column's range, widened at both ends by a fraction of itself, as {lower, upper}. */
  public double[] range(int variable, double margin) {
    double room = margin * (summary.maximum(variable) - summary.minimum(variable));
    return new double[] {summary.minimum(variable) - room, summary.maximum(variable) + room};
  }
}
