package org.rafda.forecasting.internal.pod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rafda.api.Series;

class CoarseRingTest {
  private static final int SIZE = 50;

  /** Travelling waves up to a wavenumber, at a share of the way round. */
  private static double waves(int highest, int row, double place) {
    return IntStream.rangeClosed(1, highest)
        .mapToDouble(k -> Math.sin(2 * Math.PI * k * place - 0.1 * Math.sqrt(k) * row) / k)
        .sum();
  }

  private static Series field(int highest, double noise) {
    Random random = new Random(1);
    double[][] rows = new double[400][SIZE];
    for (int n = 0; n < rows.length; n++) {
      int row = n;
      Arrays.setAll(
          rows[n], v -> waves(highest, row, (double) v / SIZE) + noise * random.nextGaussian());
    }
    return Series.of(rows);
  }

  @Test
  void theCoefficientsAreTheFieldAtTheFewestPointsThatHoldIt() {
    Modes ring = CoarseRing.of(List.of(field(4, 0.1)), 64).orElseThrow();
    assertThat(ring.apply(field(4, 0)).row(7))
        .containsExactly(
            IntStream.range(0, 9).mapToDouble(p -> waves(4, 7, p / 9.0) / 3).toArray(),
            within(1e-3));
  }

  @Test
  void aRingThatNeedsMostOfItsPointsKeepsThem() {
    assertThat(CoarseRing.of(List.of(field(20, 0.01)), 64)).isEmpty();
  }
}
