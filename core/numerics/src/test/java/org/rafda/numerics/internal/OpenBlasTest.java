package org.rafda.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Dense;

/** Whole numbers keep every product exact, whatever the order of its sum. */
@EnabledOnOs(
    value = {OS.LINUX, OS.MAC, OS.WINDOWS},
    architectures = {"amd64", "x86_64", "aarch64"})
class OpenBlasTest {
  private final Random random = new Random(1);

  @BeforeAll
  static void loadsOnThisPlatform() {
    assertThat(NativeGate.admits(1e9, 1000)).isTrue();
  }

  @Test
  void leavesSmallAndThinMatricesToTheKernels() {
    assertThat(NativeGate.admits(1e8, 1000)).isFalse();
    assertThat(NativeGate.admits(1e9, 3)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "385, 7, 33", "5, 401, 1025", "400, 300, 900"})
  void addsTheDotsOfRows(int m, int n, int length) {
    double[][] a = wholeNumbers(m, length);
    double[][] b = wholeNumbers(n, length);
    double[][] c = wholeNumbers(m, n + 2);
    double[][] expected = withDots(a, b, c, false);

    OpenBlas.addDots(a, b, c, false);

    assertThat(Arrays.deepEquals(c, expected)).isTrue();
  }

  @Test
  void addsALargeGramMatrixToTheLowerTriangleAlone() {
    double[][] a = wholeNumbers(451, 1030);
    double[][] c = wholeNumbers(451, 451);
    double[][] expected = withDots(a, a, c, true);

    Dense.addGram(a, c);

    assertThat(Arrays.deepEquals(c, expected)).isTrue();
  }

  @Test
  void recoversAKnownFactorAndTouchesNothingElse() {
    int n = 850;
    double[][] l = wholeNumbers(n + 1, n + 1);
    double[][] a = Dense.copy(l);
    for (int i = 0; i < n; i++) {
      l[i][i] = 64;
      for (int j = 0; j <= i; j++) {
        a[i][j] = dot(l[i], l[j], j + 1);
      }
    }

    assertThat(Cholesky.factor(a, n)).isTrue();

    for (int i = 0; i <= n; i++) {
      double[] error = a[i].clone();
      Kernel.ACTIVE.addScaled(-1, l[i], error, 0, n + 1);
      assertThat(dot(error, error, n + 1)).isLessThan(1e-20);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, Double.NaN, Double.POSITIVE_INFINITY})
  void refusesWhatIsNotPositiveDefinite(double entry) {
    double[][] a = Dense.identity(200);
    a[199][3] = entry;

    assertThat(OpenBlas.factor(a, 200)).isFalse();
  }

  @Test
  void givesTheSameBitsOnEveryThread() {
    double[][] a = new double[333][];
    Arrays.setAll(a, i -> random.doubles(401).toArray());

    List<Integer> hashes =
        IntStream.range(0, 8).parallel().mapToObj(run -> hashOfFactoredGram(a)).toList();

    assertThat(hashes).containsOnly(hashOfFactoredGram(a));
  }

  private static int hashOfFactoredGram(double[][] a) {
    double[][] c = Dense.identity(a.length);
    OpenBlas.addDots(a, a, c, true);
    assertThat(OpenBlas.factor(c, c.length)).isTrue();
    return Arrays.deepHashCode(c);
  }

  private double[][] wholeNumbers(int rows, int columns) {
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, i -> random.ints(columns, -2, 3).asDoubleStream().toArray());
    return matrix;
  }

  private static double[][] withDots(double[][] a, double[][] b, double[][] c, boolean lower) {
    double[][] sum = Dense.copy(c);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < (lower ? i + 1 : b.length); j++) {
        sum[i][j] += dot(a[i], b[j], a[i].length);
      }
    }
    return sum;
  }

  private static double dot(double[] x, double[] y, int length) {
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += x[k] * y[k];
    }
    return sum;
  }
}
