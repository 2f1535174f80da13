package org.rafda.learning.internal.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Training;
import org.rafda.learning.internal.forms.SkipForm;
import org.rafda.numerics.Dense;
import org.rafda.paper.internal.TanhMap;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.surrogates.Logarithm;
import org.rafda.statespace.validation.Signals;

/** Records with one flaw each, from which the law and the noise that made them must be found. */
class RoughRecordsTest {
  private static final int ROWS = 800;

  private final Random random = new Random(1);

  private static double[] lorenzRates(double[] u) {
    return new double[] {10 * (u[1] - u[0]), u[0] * (28 - u[2]) - u[1], u[0] * u[1] - 8 * u[2] / 3};
  }

  /** Returns an orbit as {@code [variable][row]}. */
  private static double[][] orbit(UnaryOperator<double[]> field, double interval, double... start) {
    FirstOrderDifferentialEquations equations =
        new FirstOrderDifferentialEquations() {
          @Override
          public int getDimension() {
            return start.length;
          }

          @Override
          public void computeDerivatives(double time, double[] state, double[] rates) {
            System.arraycopy(field.apply(state), 0, rates, 0, rates.length);
          }
        };
    double[][] rows = new double[ROWS][start.length];
    rows[0] = start;
    for (int n = 1; n < ROWS; n++) {
      new ClassicalRungeKuttaIntegrator(interval / 8)
          .integrate(equations, 0, rows[n - 1], interval, rows[n]);
    }
    return Dense.transpose(rows);
  }

  private static Training measured(double[][] truth, DoubleUnaryOperator sensor) {
    return Signals.training(
        1,
        Rows.rewrite(
            Series.ofColumns(truth), (v, values) -> Arrays.stream(values).map(sensor).toArray()));
  }

  private static Training lorenz(DoubleUnaryOperator sensor) {
    return measured(orbit(RoughRecordsTest::lorenzRates, 0.02, -5, -7, 20), sensor);
  }

  /** Has too few features for a cubic or for curves, which would only take time. */
  private static VariationalFit law(Training training) {
    return VariationalFit.ofLaw(new TanhMap(10, Optional.empty(), 1), new SkipForm(), training)
        .orElseThrow();
  }

  @Test
  void whiteNoiseIsLeftAsItIs() {
    Training rows = lorenz(x -> 50 + x + random.nextGaussian());

    assertThat(law(rows).noise().shape().isWhite()).isTrue();
    assertThat(Logarithm.likeliest(rows).isNone()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 0.9})
  void redNoiseIsToldFromModelError(double memory) {
    double[] noise = {0};
    double fresh = Math.sqrt(1 - memory * memory);

    VariationalFit fit =
        law(lorenz(x -> x + (noise[0] = memory * noise[0] + fresh * random.nextGaussian())));

    assertThat(fit.isExact()).isTrue();
    for (int v = 0; v < 3; v++) {
      // Three standard errors of an autoregression on the noise itself.
      assertThat(fit.noise().shape().memory(v))
          .isCloseTo(memory, within(3 * fresh / Math.sqrt(ROWS)));
    }
  }

  @Test
  void heavyTailsAreFoundWithTheirScale() {
    VariationalFit fit =
        law(
            lorenz(
                x ->
                    x
                        + random.nextGaussian()
                            / Math.sqrt(
                                random
                                        .doubles(4)
                                        .map(unused -> Math.pow(random.nextGaussian(), 2))
                                        .sum()
                                    / 4)));

    assertThat(fit.noise().shape().hasHeavyTails()).isTrue();
    assertThat(fit.noise().observationVariances())
        .containsExactly(new double[] {1, 1, 1}, within(0.25));
  }

  @Test
  void aSensorOfExponentialsIsLearnedThroughItsLogarithm() {
    Training rows = lorenz(x -> Math.exp(x / 8 + 0.1 * random.nextGaussian()));

    Logarithm sensor = Logarithm.likeliest(rows);

    assertThat(sensor.logged().toArray()).containsExactly(0, 1, 2);
    assertThat(law(sensor.apply(rows)).isExact()).isTrue();
    Problem own = sensor.apply(rows.problem());
    assertThat(own.offset(1) + own.scale(1) * sensor.shown(1, 7))
        .isCloseTo(Math.log(7), within(1e-12));
    assertThat(sensor.restored(1, sensor.shown(1, 7))).isCloseTo(7, within(1e-12));
    assertThat(sensor.shown(1, -1)).isFinite();
  }

  @Test
  void aShortRecordOfAPendulumHasAnExactLaw() {
    double[][] swings =
        orbit(u -> new double[] {u[1], -Math.sin(u[0]) - 0.05 * u[1]}, 0.05, 2.8, 0);

    assertThat(law(measured(swings, x -> x + 0.05 * random.nextGaussian())).isExact()).isTrue();
  }
}
