package org.rafda.standard.internal.surrogates;

import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.InputSummary;
import org.rafda.standard.internal.model.Columns;

/** The mean, scale and range of each column, over the values that are present. */
public final class Moments {
  private final InputSummary columns;

  private Moments(InputSummary columns) {
    this.columns = columns;
  }

  /**
   * Summarises trajectories together.
   *
   * @throws InvalidInputException if a column has no value
   */
  public static Moments of(List<Series> trajectories) {
    return new Moments(Columns.summarise(trajectories));
  }

  /** Returns the means. */
  public double[] means() {
    return IntStream.range(0, columns.size()).mapToDouble(columns::mean).toArray();
  }

  /** Returns the standard deviations, with 1 for a constant column, so that they can divide. */
  public double[] scales() {
    return IntStream.range(0, columns.size())
        .mapToDouble(v -> range(v) > 0 ? columns.deviation(v) : 1)
        .toArray();
  }

  /** Returns the ranges, each widened at both ends by a fraction of itself, as {lower, upper}. */
  double[][] ranges(double margin) {
    return IntStream.range(0, columns.size())
        .mapToObj(
            v ->
                new double[] {
                  columns.minimum(v) - margin * range(v), columns.maximum(v) + margin * range(v)
                })
        .toArray(double[][]::new);
  }

  private double range(int variable) {
    return columns.maximum(variable) - columns.minimum(variable);
  }
}
