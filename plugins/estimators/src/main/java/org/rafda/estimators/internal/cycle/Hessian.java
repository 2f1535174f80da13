package org.rafda.estimators.internal.cycle;

import java.util.Arrays;
import org.rafda.numerics.Dense;
import org.rafda.numerics.SymmetricEigen;

/**
 * The Gauss-Newton Hessian A = I + Yᵀ Y, for p whitened observations of k controls. It is held by
 * its principal axes, which are found among the observations or the controls, whichever are fewer.
 */
final class Hessian {
  /** The change in Y, over its largest entry, that counts as none. It is that of rounding. */
  private static final double SAME = 1e-8;

  private final double[][] y;

  /** Whether each axis has the length √λ, and not 1. That spares a division by a λ of 0. */
  private final boolean weighted;

  private final double[] eigenvalues;
  private final double[][] axes;
  private final double[][] transposedAxes;

  Hessian(double[][] y) {
    this.y = y;
    weighted = y.length < y[0].length;
    double[][] side = weighted ? y : Dense.transpose(y);
    double[][] gram = Dense.identity(side.length);
    Dense.addGram(side, gram);
    SymmetricEigen eigen = SymmetricEigen.of(gram);
    eigenvalues = new double[side.length];
    Arrays.setAll(eigenvalues, i -> Math.max(Math.ulp(1.0), eigen.value(i) - 1));
    double[][] vectors = new double[side.length][];
    Arrays.setAll(vectors, eigen::vector);
    axes = weighted ? Dense.product(vectors, y) : vectors;
    transposedAxes = Dense.transpose(axes);
  }

  /** Tells whether it serves another Y too, as it does from cycle to cycle if B is static. */
  boolean serves(double[][] other) {
    double largest = 0;
    double change = other.length == y.length ? 0 : Double.NaN;
    for (int k = 0; k < y.length && change <= SAME * largest; k++) {
      for (int j = 0; j < y[k].length; j++) {
        largest = Math.max(largest, Math.abs(y[k][j]));
        change = Math.max(change, Math.abs(y[k][j] - other[k][j]));
      }
    }
    return change <= SAME * largest;
  }

  /** Returns X times a power of A, as X + X Vᵀ ((1 + Λ)^power − I) V. */
  double[][] times(double[][] x, double power) {
    double[] factors = new double[eigenvalues.length];
    Arrays.setAll(
        factors,
        i -> Math.expm1(power * Math.log1p(eigenvalues[i])) / (weighted ? eigenvalues[i] : 1));
    double[][] along = Dense.product(x, transposedAxes);
    for (double[] row : along) {
      for (int i = 0; i < row.length; i++) {
        row[i] *= factors[i];
      }
    }
    double[][] product = Dense.copy(x);
    Dense.addProduct(along, axes, product);
    return product;
  }
}
