package org.rafda.estimators.internal.ensemble;

import java.util.Arrays;
import org.rafda.api.filter.Ensemble;
import org.rafda.numerics.Dense;
import org.rafda.numerics.SymmetricEigen;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.ensemble.Innovations;

/**
 * The transform filters' analysis. It works among the p observations or among the M members,
 * whichever are fewer; the two give the same ensemble.
 */
final class SymmetricRoot {
  private final Innovations forecast;
  private final SymmetricEigen eigen;
  private final double[] mode;
  private final double[] shift;
  private final double[][] transform;

  SymmetricRoot(Innovations forecast) {
    this.forecast = forecast;
    int members = forecast.members();
    eigen = new SymmetricEigen(Math.min(members, forecast.d.length));
    mode = new double[members];
    shift = new double[members];
    transform = new double[members < forecast.d.length ? members : 0][members];
  }

  /** Analyses one block with no taper. */
  void analyseBlock(Ensemble ensemble, int block) {
    if (forecast.count > forecast.members()) {
      ensemble.transformBlock(block, transform());
    } else {
      coefficients();
      ensemble.updateBlock(block, forecast.count, forecast.a, forecast.c);
    }
  }

  /** Sets C = S⁻¹ d − (S + √S)⁻¹ a, one eigenvector of S at a time. */
  private void coefficients() {
    int p = forecast.count;
    forecast.covariance(false);
    eigen.decompose(forecast.s, p);
    Dense.clear(forecast.c);
    for (int i = 0; i < p; i++) {
      double[] v = eigen.vector(i);
      double s = eigen.value(i);
      Arrays.fill(mode, Vectors.dot(v, forecast.d, 0, p) / s);
      for (int k = 0; k < p; k++) {
        Vectors.addScaled(-v[k] / (s + Math.sqrt(s)), forecast.a[k], mode);
      }
      for (int k = 0; k < p; k++) {
        Vectors.addScaled(v[k], mode, forecast.c[k]);
      }
    }
  }

  /**
   * Writes the forecast's variance λ along each of its principal axes, and λ times the square of
   * the innovation along that axis.
   *
   * @return the number of axes, which is the lesser of p and M
   */
  int spectrum(double[] variances, double[] weightedSquares) {
    int members = forecast.members();
    boolean amongMembers = forecast.count > members;
    if (amongMembers) {
      decomposeAmongMembers();
    } else {
      forecast.covariance(false);
      eigen.decompose(forecast.s, forecast.count);
    }
    int axes = Math.min(forecast.count, members);
    for (int i = 0; i < axes; i++) {
      variances[i] = Math.max(0, eigen.value(i) - 1);
      double along = Vectors.dot(amongMembers ? mode : forecast.d, eigen.vector(i), 0, axes);
      weightedSquares[i] = along * along * (amongMembers ? members - 1 : variances[i]);
    }
    return axes;
  }

  /** Decomposes G = I + aᵀ a / (M − 1), and leaves aᵀ d / (M − 1) in {@code mode}. */
  private void decomposeAmongMembers() {
    int members = forecast.members();
    double[][] g = forecast.s;
    Arrays.fill(mode, 0);
    for (int n = 0; n < members; n++) {
      Arrays.fill(g[n], 0, n, 0);
      g[n][n] = 1;
    }
    for (int k = 0; k < forecast.count; k++) {
      double[] a = forecast.a[k];
      Vectors.addScaled(forecast.d[k] / (members - 1), a, mode);
      for (int n = 0; n < members; n++) {
        Vectors.addScaled(a[n] / (members - 1), a, g[n], 0, n + 1);
      }
    }
    eigen.decompose(g, members);
  }

  /** Returns T = G^(−1/2) + w 1ᵀ, where w = G⁻¹ aᵀ d / (M − 1). */
  private double[][] transform() {
    int members = forecast.members();
    decomposeAmongMembers();
    Dense.clear(transform);
    Arrays.fill(shift, 0);
    for (int i = 0; i < members; i++) {
      double[] v = eigen.vector(i);
      double root = Math.sqrt(eigen.value(i));
      Vectors.addScaled(Vectors.dot(mode, v) / eigen.value(i), v, shift, 0, members);
      for (int n = 0; n < members; n++) {
        Vectors.addScaled(v[n] / root, v, transform[n], 0, members);
      }
    }
    for (int n = 0; n < members; n++) {
      for (int m = 0; m < members; m++) {
        transform[n][m] += shift[n];
      }
    }
    return transform;
  }
}
