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

  /** The lower triangle of the sums of products of the standardised lags and the next row. */
  private final double[][] products;

  private final double[] sums;
  private final int size;
  private long count;

  LaggedRegression(List<Series> trajectories, int order) {
    this.order = order;
    variables = trajectories.get(0).variables();
    inputs = order * variables;
    size = inputs + variables;
    Columns columns = Columns.of(trajectories);
    centre = columns.means();
    scale = columns.scales();
    products = new double[size][size];
    double[][] oldest = new double[variables + 1][size];
    trajectories.forEach(series -> add(series, oldest));
    sums = oldest[variables];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        products[i][j] += j < variables ? oldest[j][i] : products[i - variables][j - variables];
      }
    }
    if (count < inputs + 2) {
      throw new InvalidInputException(
          "too few rows for an autoregression of order %d: it needs %d runs of %d rows with no missing value, and there are %d"
              .formatted(order, inputs + 2, order + 1, count));
    }
  }

  /**
   * Only the products with a window's oldest row are summed. Any other is the product one row
   * earlier in the window, but for the first and the last window of each unbroken run.
   */
  private void add(Series series, double[][] oldest) {
    double[] values = series.state(series.rows() - 1, series.rows());
    Arrays.setAll(values, i -> (values[i] - centre[i % variables]) / scale[i % variables]);
    int[] ends = Windows.completeEnds(series, order + 1);
    for (int from = 0; from < ends.length; from += BLOCK) {
      double[][] windows = new double[Math.min(BLOCK, ends.length - from)][];
      double[][] factors = new double[variables + 1][windows.length];
      Arrays.fill(factors[variables], 1);
      for (int k = 0, n = from; k < windows.length; k++, n++) {
        int first = (ends[n] - order) * variables;
        windows[k] = Arrays.copyOfRange(values, first, first + size);
        for (int v = 0; v < variables; v++) {
          factors[v][k] = windows[k][v];
        }
        if (n == 0 || ends[n - 1] < ends[n] - 1) {
          addEdge(-1, windows[k], variables);
        }
        if (n == ends.length - 1 || ends[n + 1] > ends[n] + 1) {
          addEdge(1, windows[k], 0);
        }
      }
      Dense.addProduct(factors, windows, oldest);
    }
    count += ends.length;
  }

  private void addEdge(double sign, double[] window, int lag) {
    for (int i = variables; i < size; i++) {
      for (int j = variables; j <= i; j++) {
        products[i][j] += sign * window[i - lag] * window[j - lag];
      }
    }
  }

  private double mean(int i) {
    return sums[i] / count;
  }

  private double covariance(int i, int j) {
    return products[Math.max(i, j)][Math.min(i, j)] / count - mean(i) * mean(j);
  }

  /** Returns each variable's weights on the window, in the data's units. */
  double[][] weights(double shrinkage) {
    double[][] normal = new double[inputs][inputs];
    for (int i = 0; i < inputs; i++) {
      int row = i;
      int lag = order - i / variables;
      Arrays.setAll(normal[i], j -> covariance(row, j));
      normal[i][i] += JITTER * inputs + shrinkage * lag / count;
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
