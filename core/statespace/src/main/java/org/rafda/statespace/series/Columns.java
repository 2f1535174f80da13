package org.rafda.statespace.series;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.InputSummary;

/** The mean, standard deviation and range of each column of a record. It is never changed. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Columns(double[] means, double[] deviations, double[] minima, double[] maxima) {
  /** The parts of a record whose levels are compared to tell whether it drifts. */
  private static final int PARTS = 8;

  /**
   * Summarises trajectories together, copying one column at a time.
   *
   * @throws InvalidInputException if a column has no value
   */
  public static Columns of(List<Series> trajectories) {
    int size = trajectories.get(0).variables();
    Columns all =
        new Columns(new double[size], new double[size], new double[size], new double[size]);
    for (int v = 0; v < size; v++) {
      InputSummary own = InputSummary.of(new double[][] {present(trajectories, List.of(v))});
      all.means[v] = own.mean(0);
      all.deviations[v] = own.deviation(0);
      all.minima[v] = own.minimum(0);
      all.maxima[v] = own.maximum(0);
    }
    return all;
  }

  /** Returns these with the mean and spread of its whole field in each column of a grid. */
  public Columns pooled(Grid grid) {
    Columns pooled = new Columns(means.clone(), deviations.clone(), minima, maxima);
    for (int field = 0; field < grid.fields(); field++) {
      int[] own =
          IntStream.iterate(field, v -> v < grid.columns(), v -> v + grid.fields()).toArray();
      double mean = Arrays.stream(own).mapToDouble(v -> means[v]).sum() / own.length;
      IntToDoubleFunction square = v -> Math.pow(deviations[v], 2) + Math.pow(means[v] - mean, 2);
      double deviation = Math.sqrt(Arrays.stream(own).mapToDouble(square).sum() / own.length);
      for (int v : own) {
        pooled.means[v] = mean;
        pooled.deviations[v] = deviation;
      }
    }
    return pooled;
  }

  /**
   * Returns the values of the given variables that are not missing.
   *
   * @throws InvalidInputException if there is none
   */
  public static double[] present(List<Series> trajectories, List<Integer> variables) {
    double[] values = new double[Math.toIntExact(Rows.count(trajectories) * variables.size())];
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

  /**
   * Returns the columns whose level wanders or trends, so that later rows may be unlike any so far.
   * They vary less within eighths of the record than between them.
   */
  public static Set<Integer> drifting(List<Series> trajectories) {
    return IntStream.range(0, trajectories.get(0).variables())
        .filter(v -> drifts(Rows.present(trajectories, v).toArray()))
        .boxed()
        .collect(Collectors.toUnmodifiableSet());
  }

  private static boolean drifts(double[] values) {
    int length = values.length / PARTS;
    IntToDoubleFunction ofPart = k -> StatUtils.variance(values, k * length, length);
    double within = IntStream.range(0, PARTS).mapToDouble(ofPart).sum() / PARTS;
    return length > 1 && within < StatUtils.variance(values) / 2;
  }

  /** Returns where each column, and then each input, is 0 in the data's own units. */
  public static double[] zeros(Problem problem) {
    return IntStream.range(0, problem.variables() + problem.inputs().size())
        .mapToDouble(v -> -problem.offset(v) / problem.scale(v))
        .toArray();
  }

  /** Returns the standard deviations, with 1 for a constant column, so that they can divide. */
  public double[] scales() {
    return Arrays.stream(deviations).map(deviation -> deviation > 0 ? deviation : 1).toArray();
  }
}
