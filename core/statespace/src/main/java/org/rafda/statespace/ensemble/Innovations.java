package org.rafda.statespace.ensemble;

import java.util.Arrays;
import java.util.function.Consumer;
import org.rafda.api.filter.Ensemble;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Vectors;

/**
 * A forecast in whitened observation space: the innovations d, the members' anomalies a, and the
 * coefficients C of an update x ← x + Σ ρ(x, k) C[k] cov(x, a[k]). Filters differ only in C.
 */
public final class Innovations {
  /** S is formed whole for no more observations than this, or than there are members. */
  private static final int MOST_DENSE = 128;

  private final Ensemble ensemble;
  private final double[][] a;
  private final double[][] c;
  private final double[][] s;

  public Innovations(Ensemble ensemble) {
    this.ensemble = ensemble;
    a = new double[ensemble.capacity()][ensemble.members()];
    c = new double[ensemble.capacity()][ensemble.members()];
    int dense = Math.min(a.length, Math.max(MOST_DENSE, ensemble.members()));
    s = new double[dense][dense];
  }

  /**
   * Updates the ensemble with C = S⁻¹ (d − share · a + e), where S = ρ ∘ P + I. A covariance that
   * has overflowed makes the ensemble NaN.
   *
   * @param perturbation writes each member's e, for one observation after another
   */
  public void updateByGain(double share, Consumer<double[]> perturbation) {
    int count = ensemble.observations();
    for (int k = 0; k < count; k++) {
      double[] anomalies = a[k];
      double[] departures = c[k];
      double innovation = ensemble.innovation(k, anomalies);
      perturbation.accept(departures);
      for (int m = 0; m < departures.length; m++) {
        departures[m] += innovation - share * anomalies[m];
      }
    }
    if (count > s.length) {
      ManyObservations.solve(ensemble, Arrays.copyOf(a, count), Arrays.copyOf(c, count));
    } else {
      for (int k = 0; k < count; k++) {
        for (int l = 0; l <= k; l++) {
          double taper = ensemble.taper(k, l);
          s[k][l] = taper == 0 ? 0 : taper * Vectors.dot(a[k], a[l]) / (ensemble.members() - 1);
        }
      }
      solve(s, count, 1, c);
    }
    ensemble.update(0, count, a, c);
  }

  /** Overwrites B with (A + shift · I)⁻¹ B, or with NaN, given A's lower triangle of order n. */
  static void solve(double[][] lower, int n, double shift, double[][] b) {
    for (int k = 0; k < n; k++) {
      lower[k][k] += shift;
    }
    if (!Cholesky.factor(lower, n)) {
      lower[0][0] = Double.NaN;
    }
    Cholesky.solve(lower, n, b);
  }
}
