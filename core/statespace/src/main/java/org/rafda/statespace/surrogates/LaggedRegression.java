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

  private final double[] centre;
  private final double[] scale;

  /** The lower triangle of the sums of products of the standardised lags and the next row. */
  private final double[][] products;

  /** The sums of a window's products with each value of its oldest row, and then with 1. */
  private final double[][] oldest;

  private final int size;
  private long count;

  LaggedRegression(List<Series> trajectories, int order) {
    this.order = order;
    variables = trajectories.get(0).variables();
    size = (order + 1) * variables;
    Columns columns = Columns.of(trajectories);
    centre = columns.means();
    scale = columns.scales();
    products = new double[size][size];
    oldest = new double[variables + 1][size];
    trajectories.forEach(this::add);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        products[i][j] += j < variables ? oldest[j][i] : products[i - variables][j - variables];
      }
    }
  }

  /**
   * Only the products with a window's oldest row are summed. Any other is the product one row
   * earlier in the window, but for the first and the last window of each unbroken run.
   */
  private void add(Series series) {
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

  /** Solves in place for each variable's weights and then its constant, in the data's units. */
  double[][] solve(double shrinkage) {
    int inputs = order * variables;
    if (count < inputs + 2) {
      throw new InvalidInputException(
          "too few rows for an autoregression of order %d: it needs %d runs of %d rows with no missing value, and there are %d"
              .formatted(order, inputs + 2, order + 1, count));
    }
    double[][] normal = Arrays.copyOf(products, inputs + 1);
    normal[inputs] = Arrays.copyOf(oldest[variables], inputs + 1);
    normal[inputs][inputs] = (double) count;
    for (int i = 0; i < inputs; i++) {
      int lag = order - i / variables;
      normal[i][i] += JITTER * inputs * (double) count + shrinkage * lag;
    }
    if (!Cholesky.factor(normal, inputs + 1)) {
      throw new InvalidInputException(
          "an autoregression of order " + order + " is not determined by these rows");
    }
    double[][] solutions = Arrays.copyOfRange(products, inputs, size);
    for (int v = 0; v < variables; v++) {
      double[] weights = solutions[v];
      weights[inputs] = oldest[variables][inputs + v];
      Cholesky.solve(normal, inputs + 1, weights);
      weights[inputs] = centre[v] + scale[v] * weights[inputs];
      for (int i = 0; i < inputs; i++) {
        weights[i] *= scale[v] / scale[i % variables];
        weights[inputs] -= weights[i] * centre[i % variables];
      }
    }
    return solutions;
  }
}
