package org.rafda.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetricEigenTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 30})
  void decomposesAnIndefiniteMatrixAsALibraryDoes(int size) {
    double[][] matrix = Matrices.gaussian(random, size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        matrix[j][i] = matrix[i][j];
      }
    }

    SymmetricEigen eigen = SymmetricEigen.of(matrix);

    assertThat(IntStream.range(0, size).mapToDouble(eigen::value).toArray())
        .containsExactly(
            new EigenDecomposition(MatrixUtils.createRealMatrix(matrix)).getRealEigenvalues(),
            within(1e-10));
    Matrices.assertClose(eigen.map(value -> value), matrix, 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"12, 0", "12, 1", "40, 5", "64, 200"})
  void decomposesAFiltersCovarianceOfAnyRank(int size, int rank) {
    double[][] factor = Matrices.gaussian(random, size, rank);
    double[][] matrix = Dense.identity(size);
    Dense.addDots(factor, factor, matrix);

    SymmetricEigen eigen = SymmetricEigen.of(matrix);

    Matrices.assertClose(eigen.map(value -> value), matrix, 1e-13);
    Matrices.assertClose(eigen.map(value -> 1), Dense.identity(size), 1e-13);
    matrix[size - 1][2] = Double.NaN;
    assertThat(SymmetricEigen.of(matrix).value(0)).isNaN();
  }

  @Test
  void theRootOfASingularCovarianceSquaresToIt() {
    double[][] factor = Matrices.gaussian(random, 9, 4);
    double[][] covariance = Dense.product(factor, Dense.transpose(factor));

    double[][] root = SymmetricEigen.of(covariance).squareRoot();

    Matrices.assertClose(root, Dense.transpose(root), 1e-12);
    Matrices.assertClose(Dense.product(root, root), covariance, 1e-12);
  }

  @Test
  void anIndefiniteMatrixHasNoRoot() {
    assertThatThrownBy(SymmetricEigen.of(new double[][] {{0, 1}, {1, 0}})::squareRoot)
        .hasMessageContaining("has no square root");
  }
}
