package org.rafda.estimators.internal.cycle;

import java.util.stream.IntStream;
import org.rafda.numerics.Dense;
import org.rafda.numerics.SymmetricEigen;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;

/**
 * The Gauss-Newton Hessian A = I + Yᵀ Y, for p whitened observations of k controls. It is held by
 * its principal axes, which are found among the observations or the controls, whichever are fewer.
 */
public final class Hessian {
  /** The change in Y, over its largest entry, that counts as none. It is that of rounding. */
  private static final double SAME = 1e-8;

  private final double[][] y;

  /** Whether each axis has the length √λ, and not 1. That spares a division by a λ of 0. */
  private final boolean weighted;

  private final SymmetricEigen eigen;
  private final double[][] axes;

  public Hessian(double[][] y) {
    this.y = y;
    weighted = y.length < y[0].length;
    double[][] side = weighted ? y : Dense.transpose(y);
    double[][] gram = Dense.identity(side.length);
    Dense.addGram(side, gram);
    eigen = SymmetricEigen.of(gram);
    double[][] vectors = Dense.ofRows(side.length, eigen::vector);
    axes = weighted ? Dense.product(vectors, y) : vectors;
  }

  /** Returns the axes V, in rows. */
  public double[][] axes() {
    return axes;
  }

  /** Returns the eigenvalue λ of Yᵀ Y along an axis. */
  public double variance(int axis) {
    return Math.max(Math.ulp(1.0), eigen.value(axis) - 1);
  }

  public double squaredLength(int axis) {
    return weighted ? variance(axis) : 1;
  }

  /** Returns the multiples of the axes whose sum is Yᵀ d. */
  public double[] components(double[] d) {
    double[] side = weighted ? d : new double[axes.length];
    if (!weighted) {
      Matrices.addTransposeTimes(y, d, side);
    }
    return Vectors.of(axes.length, i -> Vectors.dot(eigen.vector(i), side));
  }

  /** Returns an axis's f, where a power of A is I + Vᵀ diag(f) V. */
  public double factor(int axis, double power) {
    return Math.expm1(power * Math.log1p(variance(axis))) / squaredLength(axis);
  }

  /** Returns X times a power of A. */
  double[][] times(double[][] x, double power) {
    double[][] along = new double[x.length][axes.length];
    Dense.addDots(x, axes, along);
    double[][] scaled = Dense.copy(axes);
    IntStream.range(0, axes.length).forEach(i -> Vectors.scale(factor(i, power), scaled[i]));
    double[][] product = Dense.copy(x);
    Dense.addProduct(along, scaled, product);
    return product;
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
}
