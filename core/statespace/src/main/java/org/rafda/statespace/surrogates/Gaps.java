package org.rafda.statespace.surrogates;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.model.Learner;
import org.rafda.numerics.Cholesky;
import org.rafda.statespace.series.Rows;

/**
 * Estimates missing values from their neighbours in time. It alternates between fitting an
 * autoregression to a column and choosing the values that make its residuals least.
 */
public final class Gaps {
  /** The longest run of missing values that is bridged for training. */
  static final int LONGEST_BRIDGE = 8;

  private static final int ORDER = 16;
  private static final int ROUNDS = 3;

  /** The most values solved for together. */
  private static final int BLOCK = 48;

  private Gaps() {}

  /** Tells whether any value is missing. */
  public static boolean in(Series series) {
    return !IntStream.range(0, series.rows()).allMatch(series::isComplete);
  }

  /** Returns a learner that bridges short gaps for another, and leaves the longer ones open. */
  public static Learner bridging(Learner learner) {
    return training -> {
      List<Series> rows =
          training.trajectories().stream()
              .map(series -> Rows.rewrite(series, (v, values) -> bridge(values)))
              .toList();
      return learner.learn(training.withTrajectories(rows));
    };
  }

  private static double[] bridge(double[] values) {
    double[] filled = fill(values);
    int previous = -1;
    for (int n = 0; n < values.length; n++) {
      if (!Double.isNaN(values[n])) {
        if (previous >= 0 && n - previous - 1 <= LONGEST_BRIDGE) {
          System.arraycopy(filled, previous, values, previous, n - previous);
        }
        previous = n;
      }
    }
    return values;
  }

  /** Returns a column with every missing value estimated, unless they all are missing. */
  public static double[] fill(double[] values) {
    int[] missing =
        IntStream.range(0, values.length).filter(n -> Double.isNaN(values[n])).toArray();
    double[] filled = Rows.straightLines(values);
    int order = Math.min(ORDER, (values.length - missing.length) / 8);
    for (int round = 0; round < ROUNDS && order > 0 && missing.length > 0; round++) {
      LinearModel model = LinearModel.fit(List.of(Series.ofColumns(filled)), order, false, 1e-3);
      for (int from = 0; from < missing.length; from += BLOCK) {
        int to = Math.min(missing.length, from + BLOCK);
        lessenResiduals(model, filled, Arrays.copyOfRange(missing, from, to));
      }
    }
    return filled;
  }

  /** Takes the Newton step, which is exact, for the sum of squared residuals in some unknowns. */
  private static void lessenResiduals(LinearModel model, double[] values, int[] unknown) {
    int order = model.window();
    // The residual at t is Σ taps[k] · values[t − order + k] + c.
    double[] taps = Arrays.copyOf(model.weights()[0], order + 1);
    taps[order] = -1;
    double[][] curvature = new double[unknown.length][unknown.length];
    double[] step = new double[unknown.length];
    for (int i = 0; i < unknown.length; i++) {
      // The first values have no residual of their own, so they are held near where they are.
      curvature[i][i] = unknown[i] < order ? 1 : 1e-9;
      int last = Math.min(values.length - 1, unknown[i] + order);
      for (int t = Math.max(order, unknown[i]); t <= last; t++) {
        double residual = model.intercepts()[0];
        for (int k = 0; k <= order; k++) {
          residual += taps[k] * values[t - order + k];
        }
        double tap = taps[unknown[i] - t + order];
        step[i] -= tap * residual;
        for (int j = i; j >= 0 && unknown[j] >= t - order; j--) {
          curvature[i][j] += tap * taps[unknown[j] - t + order];
          curvature[j][i] = curvature[i][j];
        }
      }
    }
    if (Cholesky.factor(curvature, step.length)) {
      Cholesky.solve(curvature, step.length, step);
      for (int i = 0; i < unknown.length; i++) {
        values[unknown[i]] += step[i];
      }
    }
  }
}
