package org.rafda.estimators.internal.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Ensemble.Part;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;

/**
 * The transform filter's analysis of one variable x, with no decomposition of A = I + Yᵀ Y.
 * Lanczos's steps from x give a basis Q in which A is a tridiagonal T, and then f(A) x = |x| Qᵀ
 * f(T) e₁.
 *
 * <p>T^(−½) is (2√c / π) ∫ (T + c tan²θ)⁻¹ sec²θ dθ from 0 to π/2, for any c. The midpoint rule
 * converges geometrically there, and each node costs a tridiagonal solve. One thread uses it.
 */
final class Lanczos {
  private static final double TOLERANCE = 1e-11;

  /** So many nodes meet the tolerance for eigenvalues up to the largest, with c at its root. */
  private static final int NODES = 32;

  private static final double LARGEST = 600;

  /**
   * Conjugate gradients' bound for those eigenvalues. About a step for each observation is usual.
   */
  private static final int MOST_STEPS = 400;

  /** The last shift is 0, with no weight: it gives T⁻¹. */
  private final double[] shifts = new double[NODES + 1];

  private final double[] weights = new double[NODES + 1];
  private final double[] alpha = new double[MOST_STEPS];
  private final double[] beta = new double[MOST_STEPS];
  private final double[][] z = new double[MOST_STEPS + 1][NODES + 1];
  private final List<double[]> basis = new ArrayList<>();

  Lanczos(int members) {
    basis.add(new double[members]);
    for (int j = 0; j < NODES; j++) {
      double tangent = StrictMath.tan(Math.PI / 2 * (j + 0.5) / NODES);
      shifts[j] = Math.sqrt(LARGEST) * tangent * tangent;
      weights[j] = Math.sqrt(Math.sqrt(LARGEST)) * (1 + tangent * tangent) / NODES;
    }
  }

  /** Tells whether A's eigenvalues are small enough, by the trace of Yᵀ Y. */
  static boolean suits(double[][] y) {
    return 1 + Arrays.stream(y).mapToDouble(row -> Vectors.dot(row, row)).sum() < LARGEST;
  }

  /** Analyses one of the states, given d / √(M − 1). */
  void analyse(Ensemble ensemble, int state, double[][] y, double[] d) {
    double[] x = basis.get(0);
    ensemble.values(Part.STATES, state, x);
    double[] analysis = new double[x.length];
    Arrays.fill(analysis, Vectors.centre(x));
    double length = normalise(x);
    int steps = tridiagonalise(y);
    solve(steps);
    double[] gradient = new double[x.length];
    Matrices.addTransposeTimes(y, d, gradient);
    double increment = 0;
    for (int k = 0; k < steps; k++) {
      Vectors.addScaled(length * Vectors.dot(weights, z[k]), basis.get(k), analysis);
      increment += length * z[k][NODES] * Vectors.dot(basis.get(k), gradient);
    }
    for (int m = 0; m < analysis.length; m++) {
      analysis[m] += increment;
    }
    ensemble.setValues(Part.STATES, state, analysis);
  }

  /** Steps until the residual of A⁻¹ x is negligible, and returns the order of T. */
  private int tridiagonalise(double[][] y) {
    int k = 0;
    for (double residual = 1, pivot = 1; residual > TOLERANCE && k < MOST_STEPS; k++) {
      double[] q = basis.get(k);
      if (basis.size() == k + 1) {
        basis.add(new double[q.length]);
      }
      double[] next = basis.get(k + 1);
      Arrays.fill(next, 0);
      for (double[] row : y) {
        Vectors.addScaled(Vectors.dot(row, q), row, next);
      }
      double before = k == 0 ? 0 : beta[k - 1];
      Vectors.addScaled(-before, basis.get(Math.max(0, k - 1)), next);
      alpha[k] = 1 + Vectors.dot(next, q);
      Vectors.addScaled(1 - alpha[k], q, next);
      beta[k] = normalise(next);
      pivot = alpha[k] - before * before / pivot;
      residual *= beta[k] / pivot;
    }
    return k;
  }

  /** Sets column j of z to (T + shifts[j])⁻¹ e₁, by elimination from the last row up. */
  private void solve(int order) {
    Arrays.fill(z[order], 0);
    for (int k = order - 1; k >= 0; k--) {
      for (int j = 0; j <= NODES; j++) {
        z[k][j] = 1 / (alpha[k] + shifts[j] - beta[k] * beta[k] * z[k + 1][j]);
      }
    }
    for (int k = 1; k < order; k++) {
      for (int j = 0; j <= NODES; j++) {
        z[k][j] *= -beta[k - 1] * z[k - 1][j];
      }
    }
  }

  /** Gives x the length 1, unless it is 0, and returns the length that it had. */
  private static double normalise(double[] x) {
    double length = Math.sqrt(Vectors.dot(x, x));
    Vectors.scale(length > 0 ? 1 / length : 0, x);
    return length;
  }
}
