package org.rafda.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class CovarianceTest {
  @Test
  void symmetryIsJudgedAgainstTheVariances() {
    assertThat(Covariance.full(new double[][] {{1, 1e-17}, {-1e-17, 1}}).variance(1)).isEqualTo(1);
    assertThatThrownBy(() -> Covariance.full(new double[][] {{1e-20, 1e-21}, {0, 1e-20}}))
        .hasMessageContaining("row 2, column 1 differs");
  }

  @Test
  void aProblemScalesItsNoiseAndRemembersTheScales() {
    Problem problem =
        Problem.of(List.of("a", "b"), 1, 10)
            .withNoise(Covariance.full(new double[][] {{4, 2}, {2, 16}}))
            .dividedBy(new double[] {2, 4})
            .dividedBy(new double[] {1, 0.5});
    Covariance noise = problem.noise().orElseThrow();

    assertThat(new double[] {noise.variance(0), noise.entry(0, 1), noise.variance(1)})
        .containsExactly(1, 0.5, 4);
    assertThat(problem.scale(1)).isEqualTo(2);
  }
}
