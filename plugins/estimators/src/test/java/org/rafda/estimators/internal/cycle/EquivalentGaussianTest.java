package org.rafda.estimators.internal.cycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the stand-in to posteriors that are known in closed form, or by a fine sum. */
class EquivalentGaussianTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1, 1e4})
  void aGaussianErrorStandsForItself(double spread) {
    EquivalentGaussian found =
        new EquivalentGaussian(3, 2).matching(x -> -(x - 3) * (x - 3) / 4, 2, spread);

    assertThat(found.value()).isCloseTo(3, within(0.05));
    assertThat(found.variance()).isCloseTo(2, withinPercentage(5));
  }

  /** Far out, a Laplace error of scale b moves the mean by the spread over b, and no further. */
  @ParameterizedTest
  @CsvSource({"10, 0.5", "100, 0.5", "-100, -0.5"})
  void anOutlierPullsNoHarderForBeingFarther(double value, double shift) {
    EquivalentGaussian found =
        new EquivalentGaussian(value, 2).matching(x -> -Math.abs(x - value), 0, 0.5);

    assertThat(found.value() * 0.5 / (0.5 + found.variance())).isCloseTo(shift, within(0.02));
  }

  @Test
  void aCountGivesThePosteriorOfAFineSum() {
    DoubleUnaryOperator poisson = x -> x > 0 ? 2 * Math.log(x) - x : Double.NEGATIVE_INFINITY;
    double[] sums = new double[3];
    for (double x = 1e-3; x < 20; x += 1e-3) {
      double density = Math.exp(poisson.applyAsDouble(x) - (x - 5) * (x - 5) / 8);
      for (int power = 0; power < 3; power++) {
        sums[power] += density * Math.pow(x, power);
      }
    }
    double mean = sums[1] / sums[0];

    EquivalentGaussian found = new EquivalentGaussian(2, 5).matching(poisson, 5, 4);

    double gain = 4 / (4 + found.variance());
    assertThat(5 + gain * (found.value() - 5)).isCloseTo(mean, within(0.03));
    assertThat(4 * (1 - gain)).isCloseTo(sums[2] / sums[0] - mean * mean, withinPercentage(3));
  }
}
