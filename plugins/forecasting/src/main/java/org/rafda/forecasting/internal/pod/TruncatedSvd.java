package org.rafda.forecasting.internal.pod;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.rafda.numerics.Dense;
import org.rafda.numerics.SymmetricEigen;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;

/**
 * The leading singular values and right singular vectors of a matrix X, by randomised subspace
 * iteration (Halko, Martinsson and Tropp 2011, algorithm 4.4). It sees X a few columns at a time,
 * so it never holds a copy, and its cost is linear in both sides.
 */
final class TruncatedSvd {
  private static final int BLOCK = 64;

  /** Gram-Schmidt goes twice over, since the later vectors may be little more than rounding. */
  private static final int PASSES = 2;

  /** Orthonormal vectors along the rows, whose span nears that of the left singular vectors. */
  private double[][] range;

  private final double[] squares;
  private double[] values = {};
  private double[][] vectors = {};

  /** Starts from {@code size} random directions. */
  TruncatedSvd(int rows, int columns, int size, RandomGenerator random) {
    squares = new double[columns];
    range = new double[size][rows];
    Arrays.stream(range).forEach(direction -> Arrays.setAll(direction, n -> random.nextGaussian()));
    Matrices.orthonormalise(range, PASSES);
  }

  /** With the range Q, decomposes Qᵀ X, and then takes Q to X Xᵀ Q. */
  void iterate(IntFunction<double[]> column) {
    double[][] projected = new double[range.length][squares.length];
    double[][] next = new double[range.length][range[0].length];
    for (int first = 0; first < squares.length; first += BLOCK) {
      double[][] block = new double[Math.min(BLOCK, squares.length - first)][];
      for (int v = 0; v < block.length; v++) {
        block[v] = column.apply(first + v);
        squares[first + v] = Vectors.dot(block[v], block[v]);
      }
      double[][] part = new double[range.length][block.length];
      Dense.addDots(range, block, part);
      Dense.addProduct(part, block, next);
      for (int k = 0; k < part.length; k++) {
        System.arraycopy(part[k], 0, projected[k], first, block.length);
      }
    }
    double[][] gram = new double[size()][size()];
    Dense.addGram(projected, gram);
    vectors = Dense.product(Dense.ofRows(size(), SymmetricEigen.of(gram)::vector), projected);
    values = Arrays.stream(vectors).mapToDouble(x -> Math.sqrt(Vectors.dot(x, x))).toArray();
    range = next;
    Matrices.orthonormalise(vectors, PASSES);
    Matrices.orthonormalise(range, PASSES);
  }

  /** Returns the number of singular values. The last few are the least accurate. */
  int size() {
    return range.length;
  }

  /** Returns a singular value, the largest first. */
  double value(int k) {
    return values[k];
  }

  /** Returns the sum of the squares of X. */
  double total() {
    return Arrays.stream(squares).sum();
  }

  /** Returns the share of that in one singular value. */
  double share(int k) {
    return values[k] * values[k] / total();
  }

  /** Returns a unit vector along the columns, which the caller must not change. */
  double[] vector(int k) {
    return vectors[k];
  }

  /** Returns the sum of squares that so many leading vectors leave of a column. */
  double residual(int column, int rank) {
    double left = squares[column];
    for (int k = 0; k < rank; k++) {
      left -= values[k] * values[k] * vectors[k][column] * vectors[k][column];
    }
    return Math.max(0, left);
  }
}
