package org.rafda.statespace.surrogates;

import java.util.Arrays;
import java.util.List;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.series.Windows;

/** The normal equations of a row on the rows before it, gathered in blocks. */
final class LaggedRegression {
  private static final int BLOCK = 256;

  /** Keeps the equations solvable when a signal is an exact sum of a few sinusoids. */
  private static final double JITTER = 1e-12;

  private final int variables;
  private final int order;
  private final int inputs;
  private final double[] centre;
  private final double[] scale;

  /** Sums of products of the standardised lags, the next row and a constant 1, in that order. */
  private final double[][] products;

  private final int one;

  LaggedRegression(List<Series> trajectories, int order) {
    this.order = order;
    variables = trajectories.get(0).variables();
    inputs = order * variables;
    one = inputs + variables;
    Columns columns = Columns.of(trajectories);
    centre = columns.means();
    scale = columns.scales();
    products = new double[one + 1][one + 1];
    trajectories.forEach(this::add);
    if (products[one][one] < inputs + 2) {
      throw new InvalidInputException(
          "too few rows for an autoregression of order %d: it needs %d runs of %d rows with no missing value, and there are %d"
              .formatted(order, inputs + 2, order + 1, (long) products[one][one]));
    }
  }

  private void add(Series series) {
    int[] ends = Windows.completeEnds(series, order + 1);
    for (int from = 0; from < ends.length; from += BLOCK) {
      double[][] block = new double[one + 1][Math.min(BLOCK, ends.length - from)];
      for (int i = 0; i < one; i++) {
        int v = i % variables;
        int lag = order - i / variables;
        for (int n = 0; n < block[i].length; n++) {
          block[i][n] = (series.value(ends[from + n] - lag, v) - centre[v]) / scale[v];
        }
      }
      Arrays.fill(block[one], 1);
      Dense.addGram(block, products);
    }
  }

  private double mean(int i) {
    return products[one][i] / products[one][one];
  }

  private double covariance(int i, int j) {
    return products[Math.max(i, j)][Math.min(i, j)] / products[one][one] - mean(i) * mean(j);
  }

  /** Returns each variable's weights on the window, in the data's units. */
  double[][] weights(double shrinkage) {
    double[][] normal = new double[inputs][inputs];
    for (int i = 0; i < inputs; i++) {
      int row = i;
      int lag = order - i / variables;
      Arrays.setAll(normal[i], j -> covariance(row, j));
      normal[i][i] += JITTER * inputs + shrinkage * lag / products[one][one];
    }
    if (!Cholesky.factor(normal, inputs)) {
      throw new InvalidInputException(
          "an autoregression of order " + order + " is not determined by these rows");
    }
    double[][] weights = new double[variables][inputs];
    for (int v = 0; v < variables; v++) {
      int target = inputs + v;
      Arrays.setAll(weights[v], i -> covariance(target, i));
      Cholesky.solve(normal, inputs, weights[v]);
      for (int i = 0; i < inputs; i++) {
        weights[v][i] *= scale[v] / scale[i % variables];
      }
    }
    return weights;
  }

  /** Returns the constant that makes a variable's residuals sum to zero. */
  double intercept(int variable, double[] weights) {
    double intercept = rawMean(inputs + variable);
    for (int i = 0; i < inputs; i++) {
      intercept -= weights[i] * rawMean(i);
    }
    return intercept;
  }

  private double rawMean(int i) {
    return centre[i % variables] + scale[i % variables] * mean(i);
  }
}
