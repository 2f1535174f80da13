package org.rafda.statespace.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.InputSummary;

/** The range, mean and spread of the values that a record holds. */
public final class Columns {
  private record Summary(double mean, double deviation, double minimum, double maximum) {
    static Summary of(double[] values) {
      InputSummary own = InputSummary.of(new double[][] {values});
      return new Summary(own.mean(0), own.deviation(0), own.minimum(0), own.maximum(0));
    }

    static Summary pooling(List<Summary> parts) {
      double mean = parts.stream().mapToDouble(Summary::mean).sum() / parts.size();
      double squares =
          parts.stream()
              .mapToDouble(part -> Math.pow(part.deviation, 2) + Math.pow(part.mean - mean, 2))
              .sum();
      return new Summary(
          mean,
          Math.sqrt(squares / parts.size()),
          parts.stream().mapToDouble(Summary::minimum).min().orElseThrow(),
          parts.stream().mapToDouble(Summary::maximum).max().orElseThrow());
    }
  }

  private final List<Summary> summaries;

  private Columns(List<Summary> summaries) {
    this.summaries = summaries;
  }

  /**
   * Summarises trajectories together, copying one column at a time.
   *
   * @throws InvalidInputException if a column has no value
   */
  public static Columns of(List<Series> trajectories) {
    return new Columns(
        IntStream.range(0, trajectories.get(0).variables())
            .mapToObj(v -> Summary.of(present(trajectories, List.of(v))))
            .toList());
  }

  /** Returns these with each column of a grid summarised as its whole field is. */
  public Columns pooled(Grid grid) {
    List<Summary> pooled = new ArrayList<>(summaries);
    for (int field = 0; field < grid.fields(); field++) {
      int[] own =
          IntStream.iterate(field, v -> v < grid.columns(), v -> v + grid.fields()).toArray();
      Summary whole = Summary.pooling(Arrays.stream(own).mapToObj(summaries::get).toList());
      Arrays.stream(own).forEach(v -> pooled.set(v, whole));
    }
    return new Columns(pooled);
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

  /** Returns where each column, and then each input, is 0 in the data's own units. */
  public static double[] zeros(Problem problem) {
    return IntStream.range(0, problem.variables() + problem.inputs().size())
        .mapToDouble(v -> -problem.offset(v) / problem.scale(v))
        .toArray();
  }

  /** Returns the means. */
  public double[] means() {
    return summaries.stream().mapToDouble(Summary::mean).toArray();
  }

  /** Returns a column's least value. */
  public double minimum(int variable) {
    return summaries.get(variable).minimum();
  }

  /** Returns a column's greatest value. */
  public double maximum(int variable) {
    return summaries.get(variable).maximum();
  }

  /** Returns the standard deviations. */
  public double[] deviations() {
    return summaries.stream().mapToDouble(Summary::deviation).toArray();
  }

  /** Returns the standard deviations, with 1 for a constant column, so that they can divide. */
  public double[] scales() {
    return Arrays.stream(deviations()).map(deviation -> deviation > 0 ? deviation : 1).toArray();
  }
}
