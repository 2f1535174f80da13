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
  /** The direction of the mean, and then U. */
  private final double[][] basis;

  private final double[][] turn;
  private final double[][] matrix;

  RandomRotation(int members, double mixing) {
    int directions = Math.min(members - 1, Math.max(2, (int) Math.round(mixing * (members - 1))));
    basis = new double[directions + 1][members];
    turn = new double[directions][directions];
    matrix = new double[members][members];

    Arrays.fill(basis[0], 1 / Math.sqrt(members));
  }

  /** Returns a new rotation, in an array that the next call overwrites. */
  double[][] draw(RandomGenerator random) {
    drawOrthonormal(basis, 1, random);
    drawOrthonormal(turn, 0, random);
    IntStream.range(0, turn.length).forEach(i -> turn[i][i] -= 1);
    double[][] u = Arrays.copyOfRange(basis, 1, basis.length);
    Matrices.setIdentity(matrix);
    Dense.addProduct(Dense.transpose(u), Dense.product(turn, u), matrix);
    return matrix;
  }

  /** Draws the rows from {@code first} on, orthonormal to each other and to those before. */
  private static void drawOrthonormal(double[][] rows, int first, RandomGenerator random) {
    for (int i = first; i < rows.length; i++) {
      for (int m = 0; m < rows[i].length; m++) {
        rows[i][m] = random.nextGaussian();
      }
      for (int j = 0; j < i; j++) {
        Vectors.addScaled(-Vectors.dot(rows[i], rows[j]), rows[j], rows[i]);
      }
      Vectors.scale(1 / Math.sqrt(Vectors.dot(rows[i], rows[i])), rows[i]);
    }
  }
}
