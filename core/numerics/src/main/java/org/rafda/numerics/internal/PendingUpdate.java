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
  private final int width;
  double[][] a = new double[0][];
  double[][] c = new double[0][];
  private double scale = 1;
  private int rank;

  PendingUpdate(int members, int width) {
    this.members = members;
    this.width = width;
  }

  /** Follows the change by x ← x + Σ factors[k] (anomalies[k] · x) coefficients[k]. */
  void thenUpdate(int terms, double[] factors, double[][] anomalies, double[][] coefficients) {
    int earlier = rank;
    for (int k = 0; k < terms; k++) {
      if (factors[k] != 0) {
        int term = newTerm();
        System.arraycopy(anomalies[k], 0, a[term], 0, members);
        System.arraycopy(coefficients[k], 0, c[term], 0, members);
        pullBack(term, earlier, factors[k], anomalies[k]);
      }
    }
  }

  /** Follows the change by x ← factor · x + (1 − factor) x̄. */
  void thenScale(double factor, double[] ones) {
    int term = newTerm();
    Arrays.fill(a[term], 0, members, 1);
    Arrays.fill(c[term], 0, members, 1);
    pullBack(term, term, (1 - factor) / members, ones);
    for (int k = 0; k < term; k++) {
      Vectors.scale(factor, a[k]);
    }
    scale *= factor;
  }

  /** Turns a[term] = probe into factor · probe as it acts on x before the earlier terms. */
  private void pullBack(int term, int earlier, double factor, double[] probe) {
    Vectors.scale(factor * scale, a[term]);
    for (int k = 0; k < earlier; k++) {
      Vectors.addScaled(factor * Vectors.dot(probe, c[k], 0, members), a[k], a[term]);
    }
  }

  private int newTerm() {
    if (rank == a.length) {
      a = Arrays.copyOf(a, rank + 1);
      c = Arrays.copyOf(c, rank + 1);
      a[rank] = new double[width];
      c[rank] = new double[width];
    }
    Arrays.fill(a[rank], members, width, 0);
    return rank++;
  }

  void clear() {
    scale = 1;
    rank = 0;
  }

  int rank() {
    return rank;
  }

  double scale() {
    return scale;
  }
}
