package org.rafda.statespace.ensemble;

import java.util.Arrays;
import org.rafda.api.filter.Ensemble;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Vectors;

/**
 * A forecast in whitened observation space: the innovations d, the members' anomalies a, and room
 * for the coefficients C of an update x ← x + Σ ρ(x, k) C[k] cov(x, a[k]). Filters differ only in
 * C.
 */
public final class Innovations {
  /** S is formed whole for no more observations than this, or than there are members. */
  private static final int MOST_DENSE = 128;

  public final double[] d;
  public final double[][] a;
  public final double[][] c;

  /** The lower triangle of S, or whatever a solver left there. */
  public final double[][] s;

  private final Ensemble ensemble;
  public int count;

  public Innovations(Ensemble ensemble) {
    this.ensemble = ensemble;
    d = new double[ensemble.capacity()];
    a = new double[d.length][ensemble.members()];
    c = new double[d.length][ensemble.members()];
    int dense = Math.min(d.length, Math.max(MOST_DENSE, ensemble.members()));
    s = new double[dense][dense];
  }

  public int members() {
    return ensemble.members();
  }

  /** Takes d and a for all the ensemble's observations. */
  public void read() {
    count = ensemble.observations();
    for (int k = 0; k < count; k++) {
      d[k] = ensemble.innovation(k, a[k]);
    }
  }

  /** Sets S = ρ ∘ P + I, or P + I if untapered. */
  public void covariance(boolean tapered) {
    for (int k = 0; k < count; k++) {
      for (int l = 0; l <= k; l++) {
        double taper = tapered ? ensemble.taper(k, l) : 1;
        s[k][l] = taper == 0 ? 0 : taper * Vectors.dot(a[k], a[l]) / (members() - 1);
      }
      s[k][k] += 1;
    }
  }

  /** Adds d − share · a to C. */
  public void addDepartures(double share) {
    for (int k = 0; k < count; k++) {
      double innovation = d[k];
      double[] anomalies = a[k];
      double[] coefficients = c[k];
      for (int m = 0; m < coefficients.length; m++) {
        coefficients[m] += innovation - share * anomalies[m];
      }
    }
  }

  /** Updates the ensemble with S⁻¹ C. A covariance that has overflowed makes the ensemble NaN. */
  public void updateByGain() {
    if (count > s.length) {
      ManyObservations.solve(ensemble, Arrays.copyOf(a, count), Arrays.copyOf(c, count));
    } else {
      covariance(true);
      if (!Cholesky.factor(s, count)) {
        s[0][0] = Double.NaN;
      }
      Cholesky.solve(s, count, c);
    }
    ensemble.update(0, count, a, c);
  }
}
