package org.rafda.learning.internal.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.model.Features;
import org.rafda.statespace.features.TanhFeatures;

class MirroredFeaturesTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void aMirroredStencilGivesMirroredFeatures(double sign) {
    Features features =
        new MirroredFeatures(
            new TanhFeatures(new double[][] {{0.3, -0.2, 0.7}}, new double[] {0.4}), sign);
    double[][] stencilAndImage = {{1, sign * 3}, {2, sign * 2}, {3, sign}};
    double[][] values = new double[1][2];

    features.evaluate(stencilAndImage, values);

    double expected = Math.tanh(2 + 0.4) + sign * Math.tanh(sign * 1.2 + 0.4);
    assertThat(values[0]).containsExactly(new double[] {expected, sign * expected}, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void valuesAndGradientsAtOnceMatchTheFormulaEachTime(double sign) {
    Features features =
        new MirroredFeatures(
            new TanhFeatures(new double[][] {{0.3, 0.7}}, new double[] {0.4}), sign);
    for (double x : new double[] {0.5, -2}) {
      double[][] values = new double[1][1];
      double[][][] gradients = new double[1][2][1];

      features.linearise(new double[][] {{x}, {1}}, values, new double[][] {{2}}, gradients);

      double own = Math.tanh(0.3 * x + 0.7 + 0.4);
      double image = Math.tanh(sign * (0.3 + 0.7 * x) + 0.4);
      assertThat(values[0][0]).isCloseTo(own + sign * image, within(1e-14));
      assertThat(gradients[0][0][0])
          .isCloseTo(2 * (0.3 * (1 - own * own) + 0.7 * (1 - image * image)), within(1e-14));
    }
  }
}
