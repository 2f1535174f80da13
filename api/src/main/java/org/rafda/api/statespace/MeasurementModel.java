package org.rafda.api.statespace;

import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;

/**
 * The observation model y ~ p( · | h(x)), in the units that the model sees. It is immutable.
 *
 * <p>Each column measures one entry of the state. A model with a nonlinear sensor works the
 * sensor's value out at each step, and keeps it as an entry.
 */
public final class MeasurementModel {
  final int[] entries;
  private final Problem problem;
  private final Covariance covariance;
  final double meanVariance;

  MeasurementModel(int[] entries, Problem problem) {
    if (entries.length != problem.variables()) {
      throw new InvalidInputException(
          "the model has " + entries.length + " columns, and the data have " + problem.variables());
    }
    this.entries = entries.clone();
    this.problem = problem;
    covariance = problem.noise().orElse(Covariance.scalar(entries.length, 0));
    meanVariance =
        IntStream.range(0, entries.length).mapToDouble(covariance::variance).sum() / entries.length;
  }

  /** Returns the number of columns. */
  public int columns() {
    return entries.length;
  }

  /** Returns the entry of the state that a column measures. */
  public int entry(int column) {
    return entries[column];
  }

  /**
   * Returns Γ, for a method that can use no more than that. Errors that grow with the value count
   * as they are at a typical one.
   */
  public Covariance covariance() {
    return covariance;
  }

  /** Tells whether Γ says all. If not, the columns' errors are independent. */
  public boolean isGaussian() {
    return problem.errors().stream().allMatch(noise -> noise.likelihood().isGaussian());
  }

  /** Returns the distribution of a column's errors. */
  public Likelihood likelihood(int column) {
    return problem.errors().isEmpty()
        ? Likelihood.GAUSSIAN
        : problem.errors().get(column).likelihood();
  }

  /** Returns ln p(y | h) of one value by itself, up to a constant; zero if it is missing. */
  public double logLikelihood(Series observed, int row, int column, double predicted) {
    double value = inDataUnits(column, observed.value(row, column));
    if (Double.isNaN(value)) {
      return 0;
    }
    double size = size(observed, row, column);
    return likelihood(column).logDensity(value, inDataUnits(column, predicted), size);
  }

  /** Returns the variance of one value of a series, if the true one is as predicted. */
  public double variance(Series observed, int row, int column, double predicted) {
    double scale = problem.scale(column);
    return likelihood(column).variance(inDataUnits(column, predicted), size(observed, row, column))
        / (scale * scale);
  }

  private double inDataUnits(int column, double value) {
    return problem.offset(column) + problem.scale(column) * value;
  }

  private double size(Series observed, int row, int column) {
    double deviation = Math.sqrt(covariance.variance(column)) * problem.scale(column);
    if (problem.errors().isEmpty()) {
      return deviation;
    }
    ColumnNoise noise = problem.errors().get(column);
    int input = noise.sizeColumn().map(problem.inputs()::indexOf).orElse(-1);
    if (input >= 0) {
      return inDataUnits(columns() + input, observed.input(row, input));
    }
    if (noise.size().isEmpty()
        && noise.likelihood().hasSize()
        && !noise.likelihood().isAdditive()) {
      throw new InvalidInputException(
          "observations.errors needs an sd for the column " + problem.columns().get(column));
    }
    return noise.size().orElse(deviation);
  }
}
