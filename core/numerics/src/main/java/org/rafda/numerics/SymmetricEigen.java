package org.rafda.numerics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Eigenvalues, eigenvectors and roots of symmetric matrices. An instance can be used again and
 * again. One thread uses it. NaN in a matrix gives NaN in the results, and any other failure to
 * converge an {@link ArithmeticException}.
 *
 * <p>Jacobi's rotations keep the digits of small eigenvalues when the variables differ in scale. A
 * larger matrix whose diagonal is even has no need of that, and QR steps are several times as fast.
 */
public final class SymmetricEigen {
  private static final int MOST_SWEEPS = 40;
  private static final double NEGLIGIBLE = 1e-15;
  private static final double ROUNDING = 1e-10;

  /** QR steps take matrices from this order on, whose diagonal spans no more than this ratio. */
  private static final int LARGE = 12;

  private static final double EVEN = 1e6;

  /** Below this, the squares that they take could underflow. */
  private static final double TINY = 1e-100;

  private final double[][] matrix;
  private final double[][] vectors;

  private int size;

  /** Makes room for matrices of up to {@code capacity} rows. */
  public SymmetricEigen(int capacity) {
    matrix = new double[capacity][capacity];
    vectors = new double[capacity][capacity];
  }

  /** Decomposes a matrix, given by its lower triangle, with the largest eigenvalue first. */
  public static SymmetricEigen of(double[][] lower) {
    SymmetricEigen eigen = new SymmetricEigen(lower.length);
    eigen.decompose(lower, lower.length);
    eigen.sort();
    return eigen;
  }

  /**
   * Decomposes the leading n rows and columns of a matrix, given by its lower triangle. The
   * eigenvalues come in no order until {@link #sort} is called.
   */
  public void decompose(double[][] lower, int n) {
    size = n;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = matrix[j][i] = lower[i][j];
      }
      Arrays.fill(vectors[i], 0, n, 0);
      vectors[i][i] = 1;
    }
    if (!(n >= LARGE && isEven(n) && diagonaliseByQr(n))) {
      rotateAway(n);
    }
  }

  /** Returns false, and changes nothing, if a value is not finite or the steps do not converge. */
  private boolean diagonaliseByQr(int n) {
    DMatrixRMaj leading = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      System.arraycopy(matrix[i], 0, leading.data, i * n, n);
    }
    EigenDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.eig(n, true, true);
    if (MatrixFeatures_DDRM.hasUncountable(leading) || !qr.decompose(leading)) {
      return false;
    }
    for (int i = 0; i < n; i++) {
      matrix[i][i] = qr.getEigenvalue(i).real;
      System.arraycopy(qr.getEigenVector(i).data, 0, vectors[i], 0, n);
    }
    return true;
  }

  private boolean isEven(int n) {
    double least = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (int i = 0; i < n; i++) {
      least = Math.min(least, matrix[i][i]);
      largest = Math.max(largest, matrix[i][i]);
    }
    return least > TINY && largest <= EVEN * least;
  }

  private void rotateAway(int n) {
    boolean rotated = true;
    for (int sweep = 0; rotated; sweep++) {
      if (sweep == MOST_SWEEPS) {
        if (IntStream.range(0, n).allMatch(i -> Double.isFinite(value(i)))) {
          throw new ArithmeticException(
              "Jacobi's rotations did not converge in " + sweep + " sweeps");
        }
        return;
      }
      rotated = false;
      for (int i = 1; i < n; i++) {
        for (int j = 0; j < i; j++) {
          double off = matrix[i][j];
          if (Double.isNaN(off)
              || off * off > Math.abs(NEGLIGIBLE * NEGLIGIBLE * matrix[i][i] * matrix[j][j])) {
            annihilate(j, i, n);
            rotated = true;
          }
        }
      }
    }
  }

  private void annihilate(int p, int q, int n) {
    double off = matrix[p][q];
    double theta = (matrix[q][q] - matrix[p][p]) / (2 * off);
    double tangent = Math.copySign(1, theta) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
    double cosine = 1 / Math.sqrt(tangent * tangent + 1);
    double first = matrix[p][p] - tangent * off;
    double second = matrix[q][q] + tangent * off;
    rotate(vectors[p], vectors[q], cosine, tangent * cosine, n);
    rotate(matrix[p], matrix[q], cosine, tangent * cosine, n);
    matrix[p][p] = first;
    matrix[q][q] = second;
    matrix[p][q] = matrix[q][p] = 0;
    for (int k = 0; k < n; k++) {
      matrix[k][p] = matrix[p][k];
      matrix[k][q] = matrix[q][k];
    }
  }

  private static void rotate(double[] x, double[] y, double cosine, double sine, int n) {
    for (int k = 0; k < n; k++) {
      double turned = cosine * x[k] - sine * y[k];
      y[k] = sine * x[k] + cosine * y[k];
      x[k] = turned;
    }
  }

  /** Puts the eigenvalues in falling order, each with its vector. */
  public void sort() {
    for (int i = 1; i < size; i++) {
      for (int j = i; j > 0 && value(j) > value(j - 1); j--) {
        double value = value(j);
        matrix[j][j] = value(j - 1);
        matrix[j - 1][j - 1] = value;
        double[] vector = vectors[j];
        vectors[j] = vectors[j - 1];
        vectors[j - 1] = vector;
      }
    }
  }

  /** Returns eigenvalue i. */
  public double value(int i) {
    return matrix[i][i];
  }

  /**
   * Returns an array whose first n entries are unit eigenvector i, until the next decomposition.
   */
  public double[] vector(int i) {
    return vectors[i];
  }

  /** Returns V f(Λ) Vᵀ as a new matrix. With f(λ) = 1 / √λ, that is the inverse square root. */
  public double[][] map(DoubleUnaryOperator f) {
    double[][] result = new double[size][size];
    for (int i = 0; i < size; i++) {
      double mapped = f.applyAsDouble(value(i));
      for (int row = 0; row < size; row++) {
        Vectors.addScaled(mapped * vectors[i][row], vectors[i], result[row], 0, size);
      }
    }
    return result;
  }

  /**
   * Returns the symmetric square root. An eigenvalue that is negative only by rounding counts as
   * zero, so a covariance of low rank has a root.
   *
   * @throws IllegalArgumentException if the matrix is not positive semi-definite
   */
  public double[][] squareRoot() {
    double largest = IntStream.range(0, size).mapToDouble(this::value).max().orElse(0);
    return map(
        value -> {
          if (value < -ROUNDING * largest) {
            throw new IllegalArgumentException(
                "a matrix with the eigenvalue " + value + " has no square root");
          }
          return Math.sqrt(Math.max(0, value));
        });
  }
}
