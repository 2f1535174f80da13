package org.rafda.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rafda.numerics.Matrices.assertClose;
import static org.rafda.numerics.Matrices.gaussian;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.numerics.internal.Kernel.Span;

/** It fails, and is not skipped, where the vector module is absent. */
class KernelTest {
  private final Kernel vector = new VectorKernel();
  private final Kernel scalar = new ScalarKernel();

  static IntStream lengths() {
    return IntStream.concat(
        IntStream.rangeClosed(1, 35), IntStream.of(47, 48, 49, 63, 65, 127, 300));
  }

  static Stream<Kernel> kernels() {
    return Stream.of(new VectorKernel(), new ScalarKernel());
  }

  private void assertTwins(Function<Kernel, double[][]> work) {
    assertClose(work.apply(vector), work.apply(scalar), 1e-14);
  }

  @ParameterizedTest
  @MethodSource("lengths")
  void loopsAlongOneArrayAgreeAndKeepToTheirRange(int n) {
    assertTwins(
        kernel -> {
          double[][] x = gaussian(new Random(n), 4, n + 5);
          x[3][0] = kernel.dot(x[0], x[1], 3, n + 3);
          kernel.addScaled(0.7, x[0], x[1], 3, n + 3);
          kernel.tanh(x[2], 3, n + 3);
          return x;
        });
  }

  @ParameterizedTest
  @MethodSource("lengths")
  void productsAgree(int n) {
    assertTwins(
        kernel -> {
          Random random = new Random(n);
          int rows = 2 + n % 7;
          double[][] c = gaussian(random, rows + 1, n + 2);
          kernel.addProduct(
              gaussian(random, rows + 1, 6),
              gaussian(random, 6, n + 2),
              c,
              new Span(1, rows, 1, 6, 1, n + 1));

          return c;
        });
  }

  @ParameterizedTest
  @MethodSource("lengths")
  void theLazyKernelHasTheSameBitsWheneverItHandsOver(int n) {
    Function<Kernel, double[][]> work =
        kernel -> {
          Random random = new Random(n);
          double[][] c = gaussian(random, 8, n);
          kernel.addProduct(
              gaussian(random, 5, 7), gaussian(random, 7, n), c, new Span(0, 5, 0, 7, 0, n));
          kernel.addScaled(0.7, c[0], c[1], 0, n);
          kernel.tanh(c[2], 0, n);
          double[][] u = gaussian(random, 4, Kernel.padded(n));
          kernel.tanhNear(0.3, 0.01, new double[] {0.02, -0.03, 0.01}, u, u[3]);
          c[7] = u[3];
          return c;
        };

    for (double patience : new double[] {0, 36 * n, Double.POSITIVE_INFINITY}) {
      assertThat(work.apply(new LazyKernel(patience))).isDeepEqualTo(work.apply(vector));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 24, 304})
  void passesOverTheWeightsAgree(int width) {
    Function<Triples, double[][]> work =
        loops -> {
          Random random = new Random(width);
          double[][] x = gaussian(random, 6, width);
          double[][] c = gaussian(random, 4, width);
          double[][] phi = gaussian(random, 3, width);
          double[] gains = gaussian(random, 1, Triples.SUMS)[0];
          for (double[] out : new double[][] {x[3], {}}) {
            loops.update3(x, gains, c, 1, phi, out);
            loops.update1(x, gains, c[0], phi, out);
          }
          loops.dots1(x, c[1], gains);
          x[4] = Arrays.copyOf(gains, 3);
          loops.dots3(x, c, 1, gains);
          x[5] = Arrays.copyOf(gains, 9);
          return x;
        };
    assertClose(work.apply(new VectorTriples()), work.apply(new Triples.Plain()), 1e-14);
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void tanhMatchesTheLibraryAtEveryScale(Kernel kernel) {
    Random random = new Random(1);
    double[] x =
        IntStream.range(0, 20_001)
            .mapToDouble(i -> random.nextGaussian() * Math.scalb(1.0, random.nextInt(-12, 6)))
            .toArray();
    double[] y = x.clone();
    kernel.tanh(y, 0, y.length);
    double worst =
        IntStream.range(0, x.length)
            .mapToDouble(i -> Math.abs(y[i] / StrictMath.tanh(x[i]) - 1))
            .max()
            .orElseThrow();
    assertThat(worst).isCloseTo(0, within(1e-15));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void tanhKeepsSpecialValues(Kernel kernel) {
    double[] x = {
      0,
      1e-300,
      25,
      -1e308,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY,
      Double.NaN,
      710,
      Double.NaN
    };
    kernel.tanh(x, 0, x.length);
    assertThat(Arrays.toString(x))
        .isEqualTo("[0.0, 1.0E-300, 1.0, -1.0, 1.0, -1.0, NaN, 1.0, NaN]");
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void aLayerMatchesTheLibraryHoweverCloseItsPointsLie(Kernel kernel) {
    Random random = new Random(3);
    for (int trial = 0; trial < 60; trial++) {
      double spread = TanhLayer.REACH * Math.scalb(1.0, trial % 10 - 6);
      double[][] u = gaussian(random, 1 + trial % 4, 72);
      for (double[] input : u) {
        double centre = random.nextGaussian();
        Arrays.setAll(input, p -> centre + spread * input[p]);
      }
      double[][] w = gaussian(random, 11, u.length);
      double[] b = gaussian(random, 1, 11)[0];
      double[][] expected = new double[11][72];
      for (int j = 0; j < 11; j++) {
        for (int p = 0; p < 72; p++) {
          double argument = b[j];
          for (int i = 0; i < u.length; i++) {
            argument += w[j][i] * u[i][p];
          }
          expected[j][p] = StrictMath.tanh(argument);
        }
      }
      double[][] values = new double[11][72];
      TanhLayer.evaluate(kernel, w, b, u, values);
      assertClose(values, expected, 2e-15);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 70})
  void aPointThatIsNotFiniteSpoilsNoOther(int bad) {
    for (double value : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      double[][] u = new double[1][72];
      u[0][bad] = value;
      double[][] values = new double[1][72];
      TanhLayer.evaluate(vector, new double[][] {{1}}, new double[] {0.5}, u, values);
      assertThat(values[0][1]).isCloseTo(StrictMath.tanh(0.5), within(1e-15));
      assertThat(Double.toString(values[0][bad]))
          .isEqualTo(Double.toString(StrictMath.tanh(value)));
    }
  }

  @Test
  void aPointsBitsDoNotDependOnItsPlaceInTheBatch() {
    Random random = new Random(2);
    double[][] a = gaussian(random, 5, 9);
    double[][] b = gaussian(random, 9, 37);
    double[][] together = new double[5][37];
    double[][] alone = new double[5][37];
    vector.addProduct(a, b, together, new Span(0, 5, 0, 9, 0, 37));
    vector.tanh(together[0], 0, 37);
    for (int j = 0; j < 37; j++) {
      vector.addProduct(a, b, alone, new Span(0, 5, 0, 9, j, j + 1));
      vector.tanh(alone[0], j, j + 1);
    }
    assertThat(alone).isDeepEqualTo(together);
  }
}
