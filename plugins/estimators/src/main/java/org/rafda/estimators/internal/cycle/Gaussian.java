package org.rafda.estimators.internal.cycle;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;

/**
 * A belief about a state: N(x, X Xᵀ). The root X has a row for each entry and any number of
 * columns, so an ensemble is one too. A state is x + X w, where the control w is standard normal.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Gaussian(double[] mean, double[][] root) {
  /** What is added to the correlations' diagonal, so that singular ones have a Cholesky factor. */
  private static final double RIDGE = 1e-10;

  /** Returns the mean and the covariance of a batch, with X = anomalies / √(M − 1). */
  public static Gaussian of(double[][] members) {
    double[][] root = Dense.copy(members);
    double[] mean = new double[root.length];
    for (int i = 0; i < root.length; i++) {
      mean[i] = Vectors.centre(root[i]);
      Vectors.scale(1 / Math.sqrt(root[i].length - 1), root[i]);
    }
    return new Gaussian(mean, root);
  }

  /** Writes the members that {@link #of} made it from. */
  public void writeMembers(double[][] members) {
    for (int i = 0; i < mean.length; i++) {
      Arrays.fill(members[i], mean[i]);
      Vectors.addScaled(Math.sqrt(root[i].length - 1), root[i], members[i]);
    }
  }

  public double variance(int entry) {
    return Vectors.dot(root[entry], root[entry]);
  }

  /** Returns the same covariance about x + X w. */
  public Gaussian moved(double[] w) {
    double[] moved = mean.clone();
    Matrices.addTimes(1, root, w, moved);
    return new Gaussian(moved, root);
  }

  /** Returns it with its standard deviations multiplied by a factor. */
  public Gaussian scaled(double factor) {
    double[][] scaled = Dense.copy(root);
    Arrays.stream(scaled).forEach(row -> Vectors.scale(factor, row));
    return new Gaussian(mean, scaled);
  }

  /** Returns it with a square root, and with the covariances of some further roots added. */
  public Gaussian squared(double[][]... furtherRoots) {
    int size = mean.length;
    double[][] p = new double[size][size];
    Dense.addGram(root, p);
    Arrays.stream(furtherRoots).forEach(further -> Dense.addGram(further, p));
    double[] deviations = IntStream.range(0, size).mapToDouble(i -> Math.sqrt(p[i][i])).toArray();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        double scale = deviations[i] * deviations[j];
        p[i][j] = scale < Double.MIN_NORMAL ? 0 : p[i][j] / scale;
      }
      p[i][i] = 1 + RIDGE;
    }
    boolean factored = Cholesky.factor(p, size);
    for (int i = 0; i < size; i++) {
      Vectors.scale(factored ? deviations[i] : Double.NaN, p[i]);
    }
    return new Gaussian(mean, p);
  }

  /** Returns a batch in which every point is the same state. */
  public static double[][] repeated(double[] state, int points) {
    double[][] states = new double[state.length][points];
    IntStream.range(0, state.length).forEach(i -> Arrays.fill(states[i], state[i]));
    return states;
  }

  /** Draws a batch. */
  public double[][] draw(int members, RandomGenerator random) {
    double[][] controls = new double[root[0].length][members];
    Arrays.stream(controls).forEach(row -> Arrays.setAll(row, m -> random.nextGaussian()));
    double[][] states = repeated(mean, members);
    Dense.addProduct(root, controls, states);
    return states;
  }
}
