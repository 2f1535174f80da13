package org.rafda.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.rafda.api.Covariance;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.numerics.Dense;
import org.rafda.numerics.GaussianNoise;
import org.rafda.numerics.RandomStreams;

/**
 * A record of a linear Gaussian system, whose exact estimates are known. It has three variables, of
 * which two are seen with correlated errors and some gaps, and a clock as bookkeeping.
 *
 * <p>The exact estimates come from no recursion: the whole trajectory is one Gaussian vector, which
 * is conditioned on the values seen.
 */
final class LinearRecord implements Surrogate {
  static final int ROWS = 25;
  static final int CLOCK = 3;

  private static final RealMatrix STEP =
      MatrixUtils.createRealMatrix(
          new double[][] {{0.8, 0.5, 0}, {-0.5, 0.8, 0.2}, {0, -0.1, 0.7}});
  private static final int[] SEEN = {2, 0};
  private static final double[][] NOISE = {{1, 0.3}, {0.3, 0.5}};
  private static final double[] GUESS = {1, -2, 0.5, 0};
  private static final double MODEL_ERROR = 0.2;

  /** The trajectory is its mean plus this matrix times standard normal deviates. */
  private final RealMatrix root = MatrixUtils.createRealMatrix(3 * ROWS, 3 * ROWS);

  private final RealVector mean = new ArrayRealVector(3 * ROWS);
  private final double[] truth;
  private final double[][] rows = new double[ROWS][SEEN.length];

  LinearRecord() {
    for (int n = 0; n < ROWS; n++) {
      mean.setSubVector(3 * n, STEP.power(n).operate(new ArrayRealVector(GUESS, 0, 3)));
      for (int k = 0; k <= n; k++) {
        double deviation = k == 0 ? 1 : Math.sqrt(MODEL_ERROR);
        root.setSubMatrix(STEP.power(n - k).scalarMultiply(deviation).getData(), 3 * n, 3 * k);
      }
    }
    RandomGenerator random = Batches.random(1);
    double[] deviates = Batches.gaussian(1, 3 * ROWS, random)[0];
    truth = mean.add(root.operate(new ArrayRealVector(deviates))).toArray();
    for (int n = 0; n < ROWS; n++) {
      GaussianNoise.of(Covariance.full(NOISE)).draw(random, rows[n]);
      for (int c = 0; c < SEEN.length; c++) {
        boolean missing = n == 9 || (n % 5 == 2 && c == n % 2);
        rows[n][c] += missing ? Double.NaN : truth[3 * n + SEEN[c]];
      }
    }
  }

  /** Runs an estimator on the first rows. */
  Analyses estimate(Assimilation estimator, int count) {
    Series observed = Series.of(rows).slice(0, count);
    Problem problem = Problem.of(List.of(observed)).withNoise(Covariance.full(NOISE));
    StateSpaceModel model =
        StateSpaceModel.of(this)
            .withMeasurement(SEEN, problem)
            .withModelError(entry -> MODEL_ERROR)
            .withGuess(any -> GUESS.clone())
            .withGuessVariance(entry -> 1);
    return estimator.estimate(model, observed, problem, RandomStreams.of(1, 1));
  }

  double truth(int row, int variable) {
    return truth[3 * row + variable];
  }

  /** Returns the whole trajectory, row after row, given the rows from 1 to the last. */
  Normal exact(int last) {
    double[] y = IntStream.range(2, 2 * last + 2).mapToDouble(i -> rows[i / 2][i % 2]).toArray();
    int[] entries = IntStream.range(2, 2 * last + 2).map(i -> 3 * (i / 2) + SEEN[i % 2]).toArray();
    RealMatrix gamma = MatrixUtils.createRealMatrix(y.length, y.length);
    IntStream.range(0, last).forEach(n -> gamma.setSubMatrix(NOISE, 2 * n, 2 * n));
    return new Normal(mean, root.multiply(root.transpose())).given(y, entries, gamma, 0);
  }

  @Override
  public int variables() {
    return 3;
  }

  @Override
  public int dimension() {
    return CLOCK + 1;
  }

  @Override
  public boolean isBookkeeping(int entry) {
    return entry == CLOCK;
  }

  @Override
  public Propagator propagator(int points) {
    return states -> {
      double[][] next = Dense.product(STEP.getData(), Arrays.copyOf(states, 3));
      IntStream.range(0, 3).forEach(v -> System.arraycopy(next[v], 0, states[v], 0, points));
      Arrays.setAll(states[CLOCK], point -> states[CLOCK][point] + 1);
    };
  }
}
