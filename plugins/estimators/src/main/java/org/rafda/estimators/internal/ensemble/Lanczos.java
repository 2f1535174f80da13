package org.rafda.estimators.internal.ensemble;

import java.util.Arrays;
import org.rafda.api.filter.Ensemble;
import org.rafda.api.filter.Ensemble.Part;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;

/**
 * The transform filter's analysis of one variable x, with no decomposition. For S = I + Y Yᵀ and g
 * = Y x, the anomalies lose Yᵀ f(S) g, where f(s) = 1 / (s + √s), and the mean gains dᵀ S⁻¹ g.
 *
 * <p>Lanczos's steps from g give a basis Q in which S is a tridiagonal T, and then f(S) g = |g| Qᵀ
 * f(T) e₁. That f is ∫ dt / (π √t (1 + t) (s + t)) over positive t. With t = c tan²θ the midpoint
 * rule converges geometrically, and each node costs a tridiagonal solve. One thread uses it.
 */
final class Lanczos {
  private static final double TOLERANCE = 1e-12;

  /** So many nodes meet the tolerance for eigenvalues up to the largest, with c at its root. */
  private static final int NODES = 39;

  private static final double LARGEST = 600;

  /** More than conjugate gradients can need there. About one for each observation is usual. */
  private static final int MOST_STEPS = 400;

  private static final int BAND = 64;

  /** The last shift is 0, with no weight: it gives T⁻¹. */
  private final double[] shifts = new double[NODES + 1];

  private final double[] weights = new double[NODES + 1];
  private final double[] alpha = new double[MOST_STEPS];
  private final double[] beta = new double[MOST_STEPS];
  private final double[][] basis = new double[MOST_STEPS + 1][];
  private final double[][] z = new double[MOST_STEPS + 1][NODES + 1];

  private final double[][] a;

  /** The products a[k] · a[k − i] that neighbouring blocks share; NaN until one needs them. */
  private final double[][] products;

  /** Takes the array in which each analysis has its anomalies a, before they are tapered. */
  Lanczos(double[][] a) {
    this.a = a;
    products = new double[a.length][Math.min(a.length, BAND)];
    double c = Math.sqrt(LARGEST);
    for (int j = 0; j < NODES; j++) {
      shifts[j] = c * Math.pow(StrictMath.tan(Math.PI / 2 * (j + 0.5) / NODES), 2);
      weights[j] = (c + shifts[j]) / (1 + shifts[j]) / Math.sqrt(c) / NODES;
    }
  }

  /** Forgets the products, as it must when the anomalies change. */
  void reset() {
    Arrays.stream(products).forEach(row -> Arrays.fill(row, Double.NaN));
  }

  private double product(int k, int l) {
    if (k - l >= BAND) {
      return Vectors.dot(a[k], a[l]);
    }
    if (Double.isNaN(products[k][k - l])) {
      products[k][k - l] = Vectors.dot(a[k], a[l]);
    }
    return products[k][k - l];
  }

  /**
   * Analyses some states, given d / √(M − 1), where row k of Y is scales[k] · a[near[k]].
   *
   * @return false, with nothing changed, if the trace of S leaves its eigenvalues in doubt
   */
  boolean analyse(
      Ensemble ensemble, int[] states, double[][] y, double[] d, int[] near, double[] scales) {
    double[][] gram = new double[y.length][];
    double largest = 1;
    for (int k = 0; k < y.length; k++) {
      gram[k] = new double[Matrices.padded(y.length)];
      for (int l = 0; l <= k; l++) {
        gram[k][l] = gram[l][k] = scales[k] * scales[l] * product(near[k], near[l]);
      }
      largest += gram[k][k];
    }
    if (!(largest < LARGEST)) {
      return false;
    }
    double[] x = new double[ensemble.members()];
    for (int state : states) {
      ensemble.values(Part.STATES, state, x);
      basis[0] = new double[gram[0].length];
      Matrices.addTimes(1, y, x, basis[0]);
      double length = Matrices.normalise(basis[0]);
      int order = tridiagonalise(gram);
      solve(order);
      double[] loss = new double[gram[0].length];
      double gain = 0;
      for (int k = 0; k < order; k++) {
        Vectors.addScaled(-length * Vectors.dot(weights, z[k]), basis[k], loss);
        gain += length * z[k][NODES] * Vectors.dot(d, basis[k]);
      }
      Matrices.addTransposeTimes(y, loss, x);
      for (int m = 0; m < x.length; m++) {
        x[m] += gain;
      }
      ensemble.setValues(Part.STATES, state, x);
    }
    return true;
  }

  /** Steps until the residual of S⁻¹ g is negligible, and returns the order of T. */
  private int tridiagonalise(double[][] gram) {
    int k = 0;
    for (double residual = 1, pivot = 1; residual > TOLERANCE && k < MOST_STEPS; k++) {
      double[] next = new double[basis[k].length];
      basis[k + 1] = next;
      Dense.addProduct(new double[][] {basis[k]}, gram, new double[][] {next});
      double before = k == 0 ? 0 : beta[k - 1];
      Vectors.addScaled(-before, basis[Math.max(0, k - 1)], next);
      alpha[k] = 1 + Vectors.dot(next, basis[k]);
      Vectors.addScaled(1 - alpha[k], basis[k], next);
      beta[k] = Matrices.normalise(next);
      pivot = alpha[k] - before * before / pivot;
      residual *= beta[k] / pivot;
    }
    return k;
  }

  /** Sets column j of z to (T + shifts[j])⁻¹ e₁, by elimination from the last row up. */
  private void solve(int order) {
    Arrays.fill(z[order], 0);
    for (int k = order - 1; k >= 0; k--) {
      double[] row = z[k], below = z[k + 1];
      double diagonal = alpha[k], square = beta[k] * beta[k];
      for (int j = 0; j < row.length; j++) {
        row[j] = 1 / (diagonal + shifts[j] - square * below[j]);
      }
    }
    for (int k = 1; k < order; k++) {
      double[] row = z[k], above = z[k - 1];
      double factor = -beta[k - 1];
      for (int j = 0; j < row.length; j++) {
        row[j] *= factor * above[j];
      }
    }
  }
}
