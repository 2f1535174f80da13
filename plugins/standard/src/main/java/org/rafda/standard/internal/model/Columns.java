package org.rafda.standard.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.InputSummary;

/** The range, mean and spread of the values that a record holds. */
public final class Columns {
  private Columns() {}

  /** Summarises each variable over all trajectories. */
  public static InputSummary summarise(List<Series> trajectories) {
    return InputSummary.of(
        IntStream.range(0, trajectories.get(0).variables())
            .mapToObj(v -> present(trajectories, List.of(v)))
            .toArray(double[][]::new));
  }

  /**
   * Returns the values of the given variables that are not missing.
   *
   * @throws InvalidInputException if there is none
   */
  static double[] present(List<Series> trajectories, List<Integer> variables) {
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
}
