package org.rafda.paper.internal.systems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.api.system.Tendency;
import org.rafda.numerics.Dense;
import org.rafda.numerics.RandomStreams;
import org.rafda.statespace.systems.SpinUp;

/** Holds each system to its equations, written out literally and solved by another integrator. */
class EquationsTest {
  private static void assertSolves(
      DynamicalSystem system, double time, double tolerance, UnaryOperator<double[]> rates) {
    double[][] states = SpinUp.starts(system, 2, RandomStreams.of(1, 1).stream("start"));
    double[] expected = Dense.transpose(states)[1];
    FirstOrderDifferentialEquations equations =
        new FirstOrderDifferentialEquations() {
          @Override
          public int getDimension() {
            return expected.length;
          }

          @Override
          public void computeDerivatives(double t, double[] state, double[] out) {
            System.arraycopy(rates.apply(state), 0, out, 0, out.length);
          }
        };
    new DormandPrince853Integrator(1e-12, time, 1e-10, 1e-10)
        .integrate(equations, 0, expected, time, expected);

    system.propagator(time, 2).advance(states);

    assertThat(Dense.transpose(states)[1]).containsExactly(expected, within(tolerance));
  }

  private static double at(double[] ring, int index) {
    return ring[Math.floorMod(index, ring.length)];
  }

  private static double[] lorenz96(double[] x, double forcing) {
    double[] rates = new double[x.length];
    Arrays.setAll(rates, k -> -at(x, k - 1) * (at(x, k - 2) - at(x, k + 1)) - x[k] + forcing);
    return rates;
  }

  @Test
  void lorenz63() {
    assertSolves(
        Classical.lorenz63(),
        0.5,
        1e-3,
        u ->
            new double[] {
              10 * (u[1] - u[0]), 28 * u[0] - u[1] - u[0] * u[2], -8.0 / 3 * u[2] + u[0] * u[1]
            });
  }

  @ParameterizedTest
  @CsvSource({"4, 12", "40, 8"})
  void lorenz96OfAnySize(int size, double forcing) {
    assertSolves(
        new Lorenz96(new Lorenz96.Settings(size, forcing, 0.005)),
        0.3,
        1e-4,
        x -> lorenz96(x, forcing));
  }

  @Test
  void twoScaleLorenz96() {
    int fast = 6;
    double h = 0.7;
    double c = 5;
    double b = 8;
    DynamicalSystem system = new TwoScaleLorenz96(5, fast, 18, h, c, b, 0.001);
    assertSolves(
        system,
        0.1,
        1e-5,
        state -> {
          double[] x = Arrays.copyOf(state, 5);
          double[] y = Arrays.copyOfRange(state, 5, state.length);
          double[] rates = Arrays.copyOf(lorenz96(x, 18), state.length);
          for (int j = 0; j < y.length; j++) {
            rates[j / fast] -= h * c / b * y[j];
            rates[5 + j] =
                -c * b * at(y, j + 1) * (at(y, j + 2) - at(y, j - 1))
                    - c * y[j]
                    + h * c / b * x[j / fast];
          }
          return rates;
        });
  }

  @ParameterizedTest
  @CsvSource({"22, 32, 0.125, 1e-3", "22, 32, 0.01, 1e-7", "30, 45, 0.01, 1e-7"})
  void kuramotoSivashinskyOnAnyGrid(double length, int size, double step, double tolerance) {
    double[][] first = derivative(1, length, size);
    double[][] second = derivative(2, length, size);
    double[][] fourth = derivative(4, length, size);
    assertSolves(
        new KuramotoSivashinsky(new KuramotoSivashinsky.Settings(length, size, step)),
        1,
        tolerance,
        u -> {
          double[] rates = new double[size];
          for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
              rates[i] -= first[i][j] * u[j] * u[j] / 2 + second[i][j] * u[j] + fourth[i][j] * u[j];
            }
          }
          return rates;
        });
  }

  /** Returns the matrix that differentiates the trigonometric interpolant of a grid. */
  private static double[][] derivative(int order, double length, int size) {
    double[][] matrix = new double[size][size];
    for (int m = 1; m <= size / 2; m++) {
      double weight =
          (2 * m == size ? 1.0 : 2.0) / size * Math.pow(2 * Math.PI * m / length, order);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          matrix[i][j] += weight * Math.cos(2 * Math.PI * m * (i - j) / size + order * Math.PI / 2);
        }
      }
    }
    return matrix;
  }

  @Test
  void theResolvedTendencyIsOneScaleLorenz96() {
    double[] x = {3, -1, 4, 1, -5};
    Tendency exact = new SlowTendency(20);
    double[][] rates = new double[5][1];
    exact.evaluate(Dense.transpose(new double[][] {x}), rates);
    assertThat(Dense.transpose(rates)[0]).containsExactly(lorenz96(x, 20));

    Tendency differenced = (states, out) -> exact.evaluate(states, out);
    double[][] jacobian = new double[5][5];
    double[][] estimate = new double[5][5];
    exact.differentiate(x, jacobian);
    differenced.differentiate(x, estimate);
    for (int k = 0; k < 5; k++) {
      assertThat(jacobian[k]).containsExactly(estimate[k], within(1e-8));
    }
  }
}
