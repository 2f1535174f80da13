package org.rafda.numerics;

import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rafda.numerics.Matrices.assertClose;
import static org.rafda.numerics.Matrices.gaussian;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlgebraTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"1,1,1", "3,7,2", "5,100,9", "101,13,99", "7,530,4", "121,200,30"})
  void productsMatchCommonsMath(int rows, int inner, int columns) {
    double[][] a = gaussian(random, rows, inner);
    double[][] b = gaussian(random, inner, columns);
    double[][] expected = createRealMatrix(a).multiply(createRealMatrix(b)).getData();
    assertClose(Dense.product(a, b), expected, 1e-13);

    double[][] dots = new double[rows][columns];
    Dense.addDots(a, Dense.transpose(b), dots);
    assertClose(dots, expected, 1e-13);

    double[][] gram = new double[rows][rows];
    Dense.addGram(a, gram);
    double[][] lower = createRealMatrix(a).multiply(createRealMatrix(a).transpose()).getData();
    for (int i = 0; i < rows; i++) {
      Arrays.fill(lower[i], i + 1, rows, 0);
    }
    assertClose(gram, lower, 1e-13);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 41, 96, 131})
  void choleskySolvesAsLuDoes(int n) {
    RealMatrix root = createRealMatrix(gaussian(random, n, 3 * n));
    RealMatrix a = root.multiply(root.transpose());
    double[][] b = gaussian(random, n, 5);
    RealMatrix expected = new LUDecomposition(a).getSolver().solve(createRealMatrix(b));
    double[][] l = a.getData();
    double[] x = Dense.transpose(b)[0];

    assertThat(Cholesky.factor(l, n)).isTrue();
    Cholesky.solve(l, n, x);
    Cholesky.solve(l, n, b);

    assertClose(new double[][] {x}, new double[][] {expected.getColumn(0)}, 1e-12);
    assertClose(b, expected.getData(), 1e-12);
    RealMatrix inverse = new LUDecomposition(a).getSolver().getInverse();
    assertThat(Cholesky.inverseDiagonal(l, n))
        .containsExactly(
            IntStream.range(0, n).mapToDouble(i -> inverse.getEntry(i, i)).toArray(),
            within(1e-11));
  }

  @Test
  void choleskyRefusesWhatIsNotPositiveDefinite() {
    assertThat(Cholesky.factor(new double[][] {{1, 2}, {2, 1}}, 2)).isFalse();
    assertThat(Cholesky.factor(new double[][] {{Double.NaN}}, 1)).isFalse();
    for (double entry : new double[] {2, Double.NaN}) {
      double[][] large = Dense.identity(120);
      large[117][5] = entry;
      assertThat(Cholesky.factor(large, 120)).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 7, 300})
  void momentsMatchCommonsMath(int n) {
    double[] x = gaussian(random, 1, n + 3)[0];
    assertThat(Vectors.mean(x, n)).isCloseTo(StatUtils.mean(x, 0, n), within(1e-14));
    assertThat(Vectors.variance(x, n)).isCloseTo(StatUtils.variance(x, 0, n), within(1e-14));
  }

  @Test
  void buildsVectorsAndRowsInOrder() {
    assertThat(Vectors.of(3, i -> i * i)).containsExactly(0, 1, 4);
    assertThat(Vectors.filled(2, 7)).containsExactly(7, 7);
    double[][] a = Dense.ofRows(3, i -> Vectors.filled(i, i));
    assertThat(a).isDeepEqualTo(new double[][] {{}, {1}, {2, 2}});
    assertThat(Dense.select(a, new int[] {2, 0})[0]).isSameAs(a[2]);
  }
}
