package org.rafda.estimators.internal.cycle;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.statespace.MeasurementModel;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;

/**
 * One row at a time, as an estimator of Kalman's type takes it: values with Gaussian errors. Errors
 * of any other kind are {@linkplain EquivalentGaussian replaced}. One thread uses it.
 */
public final class Observations {
  private final Series observed;
  private final MeasurementModel measurement;
  private final Covariance covariance;

  /** Whether Γ is all that is known of the errors. */
  private final boolean plain;

  private final double[] values;
  private final double[] variances;
  private int row;

  /** The columns that have a value. */
  private int[] present = {};

  public Observations(Run run) {
    observed = run.observed();
    measurement = run.model().measurement();
    covariance = measurement.covariance();
    plain = run.problem().errors().isEmpty() && measurement.isGaussian();
    values = new double[measurement.columns()];
    variances = IntStream.range(0, values.length).mapToDouble(covariance::variance).toArray();
  }

  /** Takes a row as it was measured, and tells whether it has any value. */
  public boolean read(int row) {
    this.row = row;
    observed.copyRow(row, values);
    present = IntStream.range(0, values.length).filter(v -> !Double.isNaN(values[v])).toArray();
    return present.length > 0;
  }

  /** Takes a row for the analysis of a forecast, and tells whether it has any value. */
  public boolean read(int row, Gaussian forecast) {
    boolean any = read(row);
    for (int k = 0; k < present.length && !plain; k++) {
      int column = present[k];
      int entry = measurement.entry(column);
      double predicted = forecast.mean()[entry];
      // A variance that grows with the value must not vanish at a count of 0.
      variances[column] =
          Math.max(
              measurement.variance(observed, row, column, predicted),
              measurement.variance(observed, row, column, values[column]));
      if (!measurement.likelihood(column).isGaussian()) {
        EquivalentGaussian equivalent =
            new EquivalentGaussian(values[column], variances[column])
                .matching(logLikelihood(column), predicted, forecast.variance(entry));
        values[column] = equivalent.value();
        variances[column] = equivalent.variance();
      }
    }
    return any;
  }

  /** Takes a row, hands it to some views of the members, and tells whether it has any value. */
  public boolean show(int row, double[][] members, AugmentedEnsemble... views) {
    boolean any = plain ? read(row) : read(row, Gaussian.of(members));
    for (AugmentedEnsemble view : views) {
      view.observe(values);
      if (!plain) {
        view.setNoise(variances, this::logLikelihood);
      }
    }
    return any;
  }

  /** Returns Γ^(−½) H X. */
  double[][] anomalies(Gaussian forecast) {
    return whitened(column -> forecast.root()[measurement.entry(column)].clone());
  }

  /** Returns Γ^(−½) (y − H x). */
  double[] innovations(Gaussian forecast) {
    double[] x = forecast.mean();
    return Dense.transpose(whitened(v -> new double[] {values[v] - x[measurement.entry(v)]}))[0];
  }

  /** Adds each member's log-likelihood, up to a constant, for the row as it was measured. */
  public void addLogLikelihoods(double[][] members, double[] sums) {
    if (plain && !covariance.isDiagonal()) {
      IntFunction<double[]> departures =
          v -> Arrays.stream(members[measurement.entry(v)]).map(x -> x - values[v]).toArray();
      for (double[] z : whitened(departures)) {
        addSquares(z, 0, 1, sums);
      }
      return;
    }
    for (int column : present) {
      double[] predicted = members[measurement.entry(column)];
      if (plain) {
        addSquares(predicted, values[column], variances[column], sums);
      } else {
        Arrays.setAll(
            sums, m -> sums[m] + measurement.logLikelihood(observed, row, column, predicted[m]));
      }
    }
  }

  private static void addSquares(double[] x, double mean, double variance, double[] sums) {
    double factor = -0.5 / variance;
    for (int m = 0; m < sums.length; m++) {
      sums[m] += factor * (x[m] - mean) * (x[m] - mean);
    }
  }

  private DoubleUnaryOperator logLikelihood(int column) {
    return predicted -> measurement.logLikelihood(observed, row, column, predicted);
  }

  private double[][] whitened(IntFunction<double[]> ofColumn) {
    double[][] rows = IntStream.of(present).mapToObj(ofColumn).toArray(double[][]::new);
    if (covariance.isDiagonal()) {
      for (int k = 0; k < rows.length; k++) {
        Vectors.scale(1 / Math.sqrt(variances[present[k]]), rows[k]);
      }
      return rows;
    }
    double[][] root = new double[rows.length][];
    Arrays.setAll(
        root,
        k -> IntStream.of(present).mapToDouble(l -> covariance.entry(present[k], l)).toArray());
    if (!Cholesky.factor(root, root.length)) {
      throw new InvalidInputException("the noise covariance is not positive definite");
    }
    Cholesky.solveLower(root, rows.length, rows);
    return rows;
  }
}
