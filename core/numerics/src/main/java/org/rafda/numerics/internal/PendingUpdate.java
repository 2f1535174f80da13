package org.rafda.numerics.internal;

import java.util.Arrays;
import org.rafda.numerics.Vectors;

/**
 * The change x ← s x + Σ (aₖ · x) cₖ that a block's weights still owe, each x being one weight's
 * members. Successive changes compose into one of the same shape, so a serial filter, or inflation
 * and an analysis, cost one pass over the weights between them.
 */
final class PendingUpdate {
  private final int members;
  private final double[] ones;
  double[][] a = new double[0][];
  double[][] c = new double[0][];
  double scale = 1;
  int rank;

  PendingUpdate(int members) {
    this.members = members;
    ones = Vectors.filled(members, 1);
  }

  /** Follows the change by x ← x + Σ factors[k] (anomalies[k] · x) coefficients[k]. */
  void thenUpdate(int terms, double[] factors, double[][] anomalies, double[][] coefficients) {
    int earlier = rank;
    for (int k = 0; k < terms; k++) {
      if (factors[k] != 0) {
        addTerm(earlier, factors[k], anomalies[k], coefficients[k]);
      }
    }
  }

  /** Follows the change by x ← factor · x + (1 − factor) x̄. */
  void thenScale(double factor) {
    int term = rank;
    addTerm(term, (1 - factor) / members, ones, ones);
    for (int k = 0; k < term; k++) {
      Vectors.scale(factor, a[k]);
    }
    scale *= factor;
  }

  /** Adds factor (probe · x) coefficients, for the x that some earlier terms leave. */
  private void addTerm(int earlier, double factor, double[] probe, double[] coefficients) {
    if (rank == a.length) {
      a = Arrays.copyOf(a, rank + 1);
      c = Arrays.copyOf(c, rank + 1);
      a[rank] = new double[Kernel.padded(members)];
      c[rank] = new double[Kernel.padded(members)];
    }
    System.arraycopy(coefficients, 0, c[rank], 0, members);
    Arrays.fill(a[rank], 0);
    Vectors.addScaled(factor * scale, probe, a[rank], 0, members);
    for (int k = 0; k < earlier; k++) {
      Vectors.addScaled(factor * Vectors.dot(probe, c[k], 0, members), a[k], a[rank]);
    }
    rank++;
  }

  void clear() {
    scale = 1;
    rank = 0;
  }
}
