package org.rafda.statespace.ensemble;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rafda.api.filter.Ensemble;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;

/**
 * A forecast in whitened observation space: the innovations d, the members' anomalies a, and the
 * coefficients C of an update x ← x + Σ ρ(x, k) C[k] cov(x, a[k]). Filters differ only in C.
 */
public final class Innovations {
  /**
   * S is formed whole for no more observations than this, or than there are members. Beyond that
   * the cost is linear in their number: with a taper S is sparse, and without one P has the rank of
   * the ensemble.
   */
  private static final int MOST_DENSE = 128;

  /** The residual, relative to the right-hand side, at which iteration stops. */
  private static final double TOLERANCE = 1e-10;

  private static final int MOST_ITERATIONS = 2000;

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
    if (count <= s.length) {
      for (int k = 0; k < count; k++) {
        for (int l = 0; l <= k; l++) {
          s[k][l] = taperedCovariance(k, l);
        }
      }
      solve(s, count, 1, c);
    } else if (IntStream.range(0, count).allMatch(this::isUntapered)) {
      amongMembers(Arrays.copyOf(a, count), Arrays.copyOf(c, count));
    } else {
      conjugateGradients(Arrays.copyOf(c, count));
    }
    ensemble.update(0, count, a, c);
  }

  private boolean isUntapered(int k) {
    return ensemble.blockOf(k) == ensemble.blockOf(0) && ensemble.taper(0, k) == 1;
  }

  private double taperedCovariance(int k, int l) {
    double taper = ensemble.taper(k, l);
    return taper == 0 ? 0 : taper * Vectors.dot(a[k], a[l]) / (ensemble.members() - 1);
  }

  /** Overwrites B with (A + shift · I)⁻¹ B, or with NaN, given A's lower triangle of order n. */
  private static void solve(double[][] lower, int n, double shift, double[][] b) {
    for (int k = 0; k < n; k++) {
      lower[k][k] += shift;
    }
    if (!Cholesky.factor(lower, n)) {
      lower[0][0] = Double.NaN;
    }
    Cholesky.solve(lower, n, b);
  }

  /** Woodbury's identity: S⁻¹ = I − a ((M − 1) I + aᵀ a)⁻¹ aᵀ. */
  private static void amongMembers(double[][] a, double[][] c) {
    double[][] byMember = Dense.transpose(a);
    int members = byMember.length;
    double[][] gram = new double[members][members];
    Dense.addGram(byMember, gram);
    double[][] weights = Dense.product(byMember, c);
    solve(gram, members, members - 1, weights);
    Arrays.stream(weights).forEach(row -> Vectors.scale(-1, row));
    Dense.addProduct(a, weights, c);
  }

  /** Takes all the members' systems as one, which converges at the same rate as each. */
  private void conjugateGradients(double[][] x) {
    // The entries of ρ ∘ P that are not zero, row by row.
    int[][] columns = new int[x.length][];
    double[][] entries = new double[x.length][];
    int[] near = new int[ensemble.capacity()];
    for (int k = 0; k < x.length; k++) {
      columns[k] = Arrays.copyOf(near, ensemble.observationsNear(ensemble.blockOf(k), near));
      entries[k] = new double[columns[k].length];
      for (int i = 0; i < entries[k].length; i++) {
        entries[k][i] = taperedCovariance(k, near[i]);
      }
    }
    double[][] residual = Dense.copy(x);
    double[][] direction = Dense.copy(x);
    double[][] image = new double[x.length][x[0].length];
    Dense.clear(x);
    double square = dot(residual, residual);
    double enough = TOLERANCE * TOLERANCE * square;
    for (int iteration = 0; iteration < MOST_ITERATIONS && square > enough; iteration++) {
      Matrices.copy(direction, image);
      for (int k = 0; k < x.length; k++) {
        for (int i = 0; i < columns[k].length; i++) {
          Vectors.addScaled(entries[k][i], direction[columns[k][i]], image[k]);
        }
      }
      double length = square / dot(direction, image);
      Matrices.addScaled(length, direction, x);
      Matrices.addScaled(-length, image, residual);
      double before = square;
      square = dot(residual, residual);
      for (int k = 0; k < x.length; k++) {
        Vectors.scale(square / before, direction[k]);
        Vectors.addScaled(1, residual[k], direction[k]);
      }
    }
    // A solution that is still far off at the limit is no analysis, and must show as a failure.
    if (!(square <= enough / TOLERANCE && Double.isFinite(square))) {
      Arrays.stream(x).forEach(row -> Arrays.fill(row, Double.NaN));
    }
  }

  private static double dot(double[][] x, double[][] y) {
    return IntStream.range(0, x.length).mapToDouble(k -> Vectors.dot(x[k], y[k])).sum();
  }
}
