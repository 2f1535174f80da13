package org.rafda.estimators.internal.ensemble;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;

/**
 * Random orthogonal maps of the members that keep their mean, and so their covariance (Sakov and
 * Oke 2008). Each is I + Uᵀ (Q − I) U, which turns k random directions U by a uniformly random Q.
 * With all M − 1 directions it is itself uniformly random.
 */
final class RandomRotation {
  private RandomRotation() {}

  /** Returns a rotation of a share of the directions. */
  static double[][] draw(int members, double mixing, RandomGenerator random) {
    int directions = Math.min(members - 1, Math.max(2, (int) Math.round(mixing * (members - 1))));
    double[][] u = orthonormal(new double[directions][members], true, random);
    double[][] turn = orthonormal(new double[directions][directions], false, random);
    IntStream.range(0, directions).forEach(i -> turn[i][i] -= 1);
    double[][] matrix = Dense.identity(members);
    Dense.addProduct(Dense.transpose(u), Dense.product(turn, u), matrix);
    return matrix;
  }

  /** Draws rows that are orthonormal, and if they are centred, orthogonal to the mean too. */
  private static double[][] orthonormal(double[][] rows, boolean centred, RandomGenerator random) {
    for (double[] row : rows) {
      Arrays.setAll(row, m -> random.nextGaussian());
      if (centred) {
        Vectors.centre(row);
      }
    }
    Matrices.orthonormalise(rows, /* passes= */ 1);
    return rows;
  }
}
