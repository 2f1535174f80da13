package org.rafda.estimators.internal.ensemble;

import java.util.Arrays;
import org.rafda.api.filter.Ensemble;
import org.rafda.numerics.Dense;
import org.rafda.numerics.SymmetricEigen;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.ensemble.Innovations;

/**
 * The transform filters' analysis, along the principal axes of the forecast's anomalies a. They are
 * found among the p observations or among the M members, whichever are fewer.
 *
 * <p>For an eigenvector v of S = I + a aᵀ / (M − 1) with the eigenvalue s, the axis is b = vᵀ a,
 * and its coefficients are C = v · d / s − b / (s + √s). Among the members an axis has the length 1
 * in place of √((M − 1)(s − 1)), which may be 0, and so its coefficients take that factor.
 */
final class SymmetricRoot {

  private final Innovations forecast;
  private final SymmetricEigen eigen;
  private final int members;
  private final double[][] axes;

  /** The innovation along each axis. */
  private final double[] along;

  SymmetricRoot(Innovations forecast) {
    this.forecast = forecast;
    members = forecast.members();
    along = new double[Math.min(members, forecast.d.length)];
    eigen = new SymmetricEigen(along.length);
    axes = new double[along.length][members];
  }

  /** Analyses one block with no taper. */
  void analyseBlock(Ensemble ensemble, int block) {
    int rank = decompose();
    for (int i = 0; i < rank; i++) {
      double s = eigen.value(i);
      double factor = isAmongMembers() ? (members - 1) * (s - 1) : 1;
      Arrays.fill(forecast.c[i], along[i] / s);
      Vectors.addScaled(-factor / (s + Math.sqrt(s)), axes[i], forecast.c[i]);
    }
    ensemble.updateBlock(block, rank, axes, forecast.c);
  }

  /** Finds the axes, and returns their number. */
  int decompose() {
    int rank = Math.min(forecast.count, members);
    double[][] a = Arrays.copyOf(forecast.a, forecast.count);
    double[] innovation = forecast.d;
    if (isAmongMembers()) {
      double[][] gram = new double[members][members];
      Dense.addGram(Dense.transpose(a), gram);
      for (int m = 0; m < members; m++) {
        Vectors.scale(1.0 / (members - 1), gram[m]);
        gram[m][m] += 1;
      }
      eigen.decompose(gram, members);
      innovation = new double[members];
      Matrices.addTransposeTimes(a, forecast.d, innovation);
    } else {
      forecast.covariance(false);
      eigen.decompose(forecast.s, rank);
    }
    double[][] vectors = new double[rank][];
    for (int i = 0; i < rank; i++) {
      vectors[i] = eigen.vector(i);
      along[i] = Vectors.dot(vectors[i], innovation, 0, rank);
    }
    if (isAmongMembers()) {
      Matrices.copy(vectors, axes);
    } else {
      Matrices.multiply(vectors, a, axes);
    }
    return rank;
  }

  private boolean isAmongMembers() {
    return forecast.count > members;
  }

  /** Returns the forecast's variance λ along an axis. */
  double variance(int axis) {
    return Math.max(0, eigen.value(axis) - 1);
  }

  /** Returns λ times the square of the innovation along an axis. */
  double weightedSquare(int axis) {
    return along[axis] * along[axis] * (isAmongMembers() ? 1.0 / (members - 1) : variance(axis));
  }
}
