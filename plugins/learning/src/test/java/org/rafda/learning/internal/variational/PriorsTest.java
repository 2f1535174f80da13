package org.rafda.learning.internal.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.rafda.numerics.RandomStreams;

class PriorsTest {
  /** (3 − w₁ − w₂)² + (1 − w₂)², whose Gram matrix is worked by hand. */
  private final Quadratic cost =
      Quadratic.ofGram(new double[][] {{1, 0, 0}, {1, 2, 0}, {3, 4, 10}}, new double[2]);

  @Test
  void theEvidenceIsTheGaussianLikelihoodOfTheData() {
    Posterior posterior = Priors.fixed(2, i -> 2).solve(cost).orElseThrow();

    // The data (3, 1) have covariance I + 2 Z Zᵀ = [[5, 2], [2, 3]], whose determinant is 11.
    assertThat(cost.at(posterior.mean()) + posterior.complexity())
        .isCloseTo((3 * 9 - 4 * 3 + 5) / 11.0 + Math.log(11), within(1e-10));
    assertThat(posterior.mean())
        .containsExactly(new double[] {14 / 11.0, 12 / 11.0}, within(1e-10));
    assertThat(posterior.determination())
        .containsExactly(new double[] {6 / 11.0, 8 / 11.0}, within(1e-10));
  }

  @Test
  void departuresHaveThePosteriorsCovariance() {
    Posterior posterior = Priors.fixed(2, i -> 2).solve(cost).orElseThrow();
    RandomGenerator random = RandomStreams.of(1, 1).stream("test");
    double[] moments = new double[3];
    int draws = 20_000;
    for (int i = 0; i < draws; i++) {
      double[] d = posterior.departure(random);
      moments[0] += d[0] * d[0] / draws;
      moments[1] += d[0] * d[1] / draws;
      moments[2] += d[1] * d[1] / draws;
    }

    assertThat(moments)
        .containsExactly(new double[] {10 / 11.0, -4 / 11.0, 6 / 11.0}, within(0.03));
  }

  @Test
  void anInfinitePrecisionDropsItsWeight() {
    Posterior posterior =
        Posterior.of(cost, new double[] {Double.POSITIVE_INFINITY, 2}).orElseThrow();

    assertThat(posterior.mean()).containsExactly(new double[] {0, 1}, within(1e-10));
  }

  @Test
  void aCostThatIsNotFiniteHasNoPosterior() {
    assertThat(Priors.fixed(2, i -> 2).solve(cost.times(Double.NaN))).isEmpty();
  }
}
