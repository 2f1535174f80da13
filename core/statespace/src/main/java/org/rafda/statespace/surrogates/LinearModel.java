package org.rafda.statespace.surrogates;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.api.Forcing;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.series.Windows;

/**
 * The linear recursion u(n+1) = c + A₁ u(n) + ... + Aₚ u(n+1−p). Its arrays are never changed.
 *
 * @param weights each variable's, oldest first: on the whole state or, if just p, on its own past
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LinearModel(int window, double[] intercepts, double[][] weights)
    implements Surrogate {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("linear", LinearModel::read);

  /** Returns the model that repeats the last row. */
  public static LinearModel persistence(int variables) {
    double[][] ones = Dense.ofRows(variables, v -> new double[] {1});
    return new LinearModel(1, new double[variables], ones);
  }

  /** Returns the model that always forecasts the same row. */
  public static LinearModel constant(double[] row) {
    return new LinearModel(1, row.clone(), new double[row.length][1]);
  }

  /**
   * Fits by least squares, on every run of {@code order + 1} rows with no missing value.
   *
   * @param joint whether a variable depends on the past of all, or on its own alone
   * @param shrinkage the weight, in rows for each step of its lag, of a coefficient's pull to zero
   * @throws InvalidInputException if there are too few such runs
   */
  public static LinearModel fit(
      List<Series> trajectories, int order, boolean joint, double shrinkage) {
    int variables = trajectories.get(0).variables();
    int group = joint ? variables : 1;
    double[] intercepts = new double[variables];
    double[][] weights = new double[variables][];
    for (int first = 0; first < variables; first += group) {
      int[] chosen = IntStream.range(first, first + group).toArray();
      List<Series> own = trajectories.stream().map(series -> series.select(chosen)).toList();
      double[][] solutions = new LaggedRegression(own, order).solve(shrinkage);
      for (int v = 0; v < group; v++) {
        weights[first + v] = Arrays.copyOf(solutions[v], order * group);
        intercepts[first + v] = solutions[v][order * group];
      }
    }
    return new LinearModel(order, intercepts, weights);
  }

  @Override
  public int variables() {
    return intercepts.length;
  }

  @Override
  public Propagator propagator(int points) {
    double[][] next = new double[variables()][points];
    return states -> Windows.push(states, dimension(), following(states, next));
  }

  /** Writes the rows that follow a batch of states, and returns them. */
  private double[][] following(double[][] states, double[][] next) {
    for (int v = 0; v < next.length; v++) {
      Arrays.fill(next[v], intercepts[v]);
      for (int i = 0; i < weights[v].length; i++) {
        Vectors.addScaled(weights[v][i], states[entry(v, i)], next[v]);
      }
    }
    return next;
  }

  @Override
  public Optional<Dynamics> dynamics(int points) {
    double[][] next = new double[variables()][points];
    return Optional.of(new Step(this, dimension(), variables(), points, next));
  }

  private record Step(LinearModel model, int dimension, int width, int points, double[][] next)
      implements Dynamics {
    @Override
    public double[][] linearise(double[][] states, Forcing forcing) {
      return model.following(states, next);
    }

    @Override
    public void stateJacobian(int point, double[][] jacobian) {
      Dense.clear(jacobian);
      for (int v = 0; v < width; v++) {
        for (int i = 0; i < model.weights[v].length; i++) {
          jacobian[v][model.entry(v, i)] = model.weights[v][i];
        }
      }
    }
  }

  /** Returns the entry of the state that one of a variable's weights is on. */
  private int entry(int variable, int weight) {
    return weights[0].length > window ? weight : weight * variables() + variable;
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.number("window", window);
    out.vector("c", intercepts);
    out.matrix("A", weights);
  }

  private static LinearModel read(ArrayReader in) {
    int window = in.count("window");
    double[] intercepts = in.vector("c");
    double[][] weights = in.matrix("A");
    if (weights.length == 0
        || weights.length != intercepts.length
        || (weights[0].length != window && weights[0].length != (long) window * weights.length)) {
      throw in.corrupt("A does not fit c and the window");
    }
    return new LinearModel(window, intercepts, weights);
  }
}
