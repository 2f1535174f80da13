package org.rafda.statespace.ensemble;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rafda.api.filter.Ensemble;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;

/**
 * Solves with S = ρ ∘ P + I at a cost that is linear in the number of observations. With a taper S
 * is sparse, and without one P has the rank of the ensemble.
 */
final class ManyObservations {
  /** The residual, relative to the right-hand side, at which iteration stops. */
  private static final double TOLERANCE = 1e-10;

  private static final int MOST_ITERATIONS = 2000;

  /** The entries of ρ ∘ P that are not zero, row by row. */
  private final int[][] columns;

  private final double[][] entries;

  private ManyObservations(Ensemble ensemble, double[][] a) {
    columns = new int[a.length][];
    entries = new double[a.length][];
    int[] near = new int[ensemble.capacity()];
    for (int k = 0; k < a.length; k++) {
      columns[k] = Arrays.copyOf(near, ensemble.observationsNear(ensemble.blockOf(k), near));
      entries[k] = new double[columns[k].length];
      for (int i = 0; i < entries[k].length; i++) {
        entries[k][i] =
            ensemble.taper(k, near[i]) * Vectors.dot(a[k], a[near[i]]) / (ensemble.members() - 1);
      }
    }
  }

  /**
   * Overwrites C with S⁻¹ C, for the anomalies a. A covariance that has overflowed makes it NaN.
   */
  static void solve(Ensemble ensemble, double[][] a, double[][] c) {
    boolean untapered =
        IntStream.range(0, a.length)
            .allMatch(k -> ensemble.blockOf(k) == ensemble.blockOf(0) && ensemble.taper(0, k) == 1);
    if (untapered) {
      amongMembers(a, c);
    } else {
      new ManyObservations(ensemble, a).conjugateGradients(c);
    }
  }

  /** Woodbury's identity: S⁻¹ = I − a ((M − 1) I + aᵀ a)⁻¹ aᵀ. */
  private static void amongMembers(double[][] a, double[][] c) {
    double[][] byMember = Dense.transpose(a);
    int members = byMember.length;
    double[][] gram = new double[members][members];
    Dense.addGram(byMember, gram);
    double[][] weights = Dense.product(byMember, c);
    Innovations.solve(gram, members, members - 1, weights);
    Arrays.stream(weights).forEach(row -> Vectors.scale(-1, row));
    Dense.addProduct(a, weights, c);
  }

  /** Takes all the members' systems as one, which converges at the same rate as each. */
  private void conjugateGradients(double[][] x) {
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
