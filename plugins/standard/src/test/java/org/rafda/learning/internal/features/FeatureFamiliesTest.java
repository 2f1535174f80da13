package org.rafda.learning.internal.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.numerics.Dense;
import org.rafda.numerics.RandomStreams;
import org.rafda.numerics.Vectors;
import org.rafda.paper.internal.TanhMap;
import org.rafda.statespace.features.FeatureBatch;

class FeatureFamiliesTest {
  /** The corners of a box whose sides have means 1 and 30, and standard deviations 2 and 10. */
  private static final double[][] CORNERS = {{-1, -1, 3, 3}, {20, 40, 20, 40}};

  private final RandomGenerator random = RandomStreams.of(5, 1).stream("features");

  @Test
  void hitAndRunFillsTheUsefulRangeOfTanhAndNeverLeavesIt() {
    double[][] values = FeatureBatch.valuesAt(draw(new HitAndRunMap(2000)), CORNERS);
    double[] sizes =
        Arrays.stream(values).flatMapToDouble(Arrays::stream).map(Math::abs).sorted().toArray();

    assertThat(sizes[0]).isBetween(Math.tanh(0.4), Math.tanh(0.42));
    assertThat(sizes[sizes.length - 1]).isBetween(Math.tanh(3.48), Math.tanh(3.5));
    assertThat(List.of(values)).allMatch(row -> Arrays.stream(row).allMatch(x -> x * row[0] > 0));
    assertThat(Arrays.stream(values).filter(row -> row[0] > 0).count()).isBetween(900L, 1100L);
  }

  @Test
  void fourierFeaturesAverageToHalfTheGaussianKernel() {
    int size = 40_000;
    double[][] given =
        Dense.transpose(
            FeatureBatch.valuesAt(draw(new FourierMap(size, Optional.of(4.0))), CORNERS));
    double[][] scaled =
        Dense.transpose(
            FeatureBatch.valuesAt(draw(new FourierMap(size, Optional.empty())), CORNERS));

    assertThat(2 * Vectors.dot(given[0], given[2]) / size).isCloseTo(Math.exp(-0.5), within(0.02));
    assertThat(2 * Vectors.dot(scaled[0], scaled[1]) / size).isCloseTo(Math.exp(-1), within(0.02));
  }

  @Test
  void polynomialsAreTheMonomialsOfStandardisedInputs() {
    double[][] values = FeatureBatch.valuesAt(draw(polynomial(3)), new double[][] {{5}, {60}});

    assertThat(Dense.transpose(values)[0])
        .containsExactly(new double[] {1, 2, 3, 4, 6, 9, 8, 12, 18, 27}, within(1e-12));
  }

  @Test
  void refusesMoreMonomialsThanCouldBeFitted() {
    assertThatThrownBy(() -> polynomial(10).size(1000))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("degree 10 in 1000 inputs");
  }

  @Test
  void aJoinPutsItsPartsEndToEndAndSelectsAcrossThem() {
    Features joined = draw(new JoinedMap(List.of(polynomial(1), polynomial(2))));
    double[][] point = {{5}, {60}};

    assertThat(Dense.transpose(FeatureBatch.valuesAt(joined, point))[0])
        .containsExactly(new double[] {1, 2, 3, 1, 2, 3, 4, 6, 9}, within(1e-12));
    assertThat(
            Dense.transpose(
                FeatureBatch.valuesAt(joined.select(new int[] {8, 1, 6}).orElseThrow(), point))[0])
        .containsExactly(new double[] {9, 2, 4}, within(1e-12));
  }

  static Stream<FeatureMap> maps() {
    FeatureMap tanh = new TanhMap(7, Optional.empty(), 1);
    FeatureMap fourier = new FourierMap(6, Optional.empty());
    return Stream.of(tanh, fourier, polynomial(3), new JoinedMap(List.of(tanh, fourier)));
  }

  @ParameterizedTest
  @MethodSource("maps")
  void gradientsAreTheWeightedSlopes(FeatureMap map) {
    Features features = draw(map);
    double[][] values = FeatureBatch.valuesAt(features, CORNERS);
    double[][] weights = new double[3][];
    Arrays.setAll(weights, output -> random.doubles(features.size()).toArray());
    double[][][] gradients = new double[3][2][4];

    features.addGradients(CORNERS, values, weights, gradients);

    for (int input = 0; input < 2; input++) {
      double[][] slopes = new double[features.size()][4];
      features.differentiate(CORNERS, values, input, slopes);
      for (int output = 0; output < 3; output++) {
        assertThat(gradients[output][input])
            .containsExactly(Dense.product(weights, slopes)[output], within(1e-12));
      }
    }
  }

  private static FeatureMap polynomial(int degree) {
    return new PolynomialMap(degree, Optional.empty());
  }

  private Features draw(FeatureMap map) {
    return map.draw(InputSummary.of(CORNERS), random);
  }
}
