package org.rafda.standard.internal.surrogates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;

/** The mean, standard deviation and range of each column, over the values that are present. */
public final class Moments {
  private final List<SummaryStatistics> columns = new ArrayList<>();

  private Moments(List<Series> trajectories) {
    for (int v = 0; v < trajectories.get(0).variables(); v++) {
      SummaryStatistics column = new SummaryStatistics();
      for (Series series : trajectories) {
        Arrays.stream(series.column(v)).filter(Double::isFinite).forEach(column::addValue);
      }
      if (column.getN() == 0) {
        throw new InvalidInputException(
            "column " + trajectories.get(0).columns().get(v) + " has no values to learn from");
      }
      columns.add(column);
    }
  }

  /**
   * Summarises trajectories together.
   *
   * @throws InvalidInputException if a column has no value
   */
  public static Moments of(List<Series> trajectories) {
    return new Moments(trajectories);
  }

  /** Returns the means. */
  public double[] means() {
    return columns.stream().mapToDouble(SummaryStatistics::getMean).toArray();
  }

  /** Returns the standard deviations, with 1 for a constant column, so that they can divide. */
  public double[] scales() {
    return columns.stream()
        .mapToDouble(c -> c.getMax() > c.getMin() ? Math.sqrt(c.getPopulationVariance()) : 1)
        .toArray();
  }

  /** Returns the ranges, each widened at both ends by a fraction of itself, as {lower, upper}. */
  double[][] ranges(double margin) {
    return columns.stream()
        .map(c -> new double[] {c.getMin(), c.getMax()})
        .map(r -> new double[] {r[0] - margin * (r[1] - r[0]), r[1] + margin * (r[1] - r[0])})
        .toArray(double[][]::new);
  }
}
