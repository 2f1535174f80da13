package org.rafda.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rafda.numerics.Matrices.assertClose;

import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rafda.api.Covariance;
import org.rafda.api.InvalidInputException;

class RandomnessTest {
  @Test
  void aStreamDependsOnItsWholeKeyAndNothingElse() {
    assertThat(RandomStreams.of(1, 2).stream("a").nextLong())
        .isEqualTo(RandomStreams.of(1, 2).stream("a").nextLong());
    assertThat(
            Stream.of(
                    RandomStreams.of(1, 2).stream("a"),
                    RandomStreams.of(2, 1).stream("a"),
                    RandomStreams.of(1, 3).stream("a"),
                    RandomStreams.of(1, 2).stream("b"),
                    RandomStreams.of(1, 2).child("a").stream("a"))
                .map(RandomGenerator::nextLong))
        .doesNotHaveDuplicates();
  }

  @Test
  void noiseHasItsCovariance() {
    double[][] covariance = {{2, 0.8, -0.3}, {0.8, 1, 0.1}, {-0.3, 0.1, 0.5}};
    GaussianNoise noise = GaussianNoise.of(Covariance.full(covariance));
    RandomGenerator random = RandomStreams.of(1, 1).stream("noise");
    double[][] draws = new double[100_000][3];
    for (double[] draw : draws) {
      noise.draw(random, draw);
    }
    assertClose(
        new org.apache.commons.math3.stat.correlation.Covariance(draws)
            .getCovarianceMatrix()
            .getData(),
        covariance,
        0.04);
  }

  @Test
  void anImpossibleCovarianceIsRefused() {
    assertThatThrownBy(() -> GaussianNoise.of(Covariance.full(new double[][] {{1, 2}, {2, 1}})))
        .isInstanceOf(InvalidInputException.class);
  }
}
