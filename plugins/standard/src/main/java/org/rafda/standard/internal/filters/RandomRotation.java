package org.rafda.standard.internal.filters;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;

/**
 * Uniformly random orthogonal maps of the members that keep their mean, and so their covariance
 * (Sakov and Oke 2008). Each is Vᵀ U, for a fixed and a random orthonormal basis that both begin
 * with 1/√M.
 */
final class RandomRotation {
  private final double[][] fixedTransposed;
  private final double[][] basis;
  private final double[][] matrix;

  RandomRotation(int members) {
    basis = Dense.identity(members);
    matrix = new double[members][members];
    Arrays.fill(basis[0], 1);
    orthonormalise();
    fixedTransposed = Dense.transpose(basis);
  }

  /** Returns a new rotation, in an array that the next call overwrites. */
  double[][] draw(RandomGenerator random) {
    Arrays.fill(basis[0], 1);
    for (int i = 1; i < basis.length; i++) {
      for (int m = 0; m < basis.length; m++) {
        basis[i][m] = random.nextGaussian();
      }
    }
    orthonormalise();
    Dense.clear(matrix);
    Dense.addProduct(fixedTransposed, basis, matrix);
    return matrix;
  }

  private void orthonormalise() {
    for (int i = 0; i < basis.length; i++) {
      for (int j = 0; j < i; j++) {
        Vectors.addScaled(-Vectors.dot(basis[i], basis[j]), basis[j], basis[i]);
      }
      Vectors.scale(1 / Math.sqrt(Vectors.dot(basis[i], basis[i])), basis[i]);
    }
  }
}
