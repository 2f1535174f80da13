package org.rafda.statespace.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rafda.api.Series;
import org.rafda.statespace.validation.Signals;

class NoiseLevelTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 0.1, 2})
  void findsTheNoiseOnASmoothSignalWithGaps(double deviation) {
    double[] signal =
        Signals.values(6000, n -> n % 50 == 0 ? Double.NaN : 10 * StrictMath.sin(0.2 * n) + n);

    double[] estimate =
        NoiseLevel.estimate(List.of(Series.ofColumns(Signals.noisy(signal, deviation))));

    assertThat(estimate[0]).isCloseTo(deviation * deviation, withinPercentage(12));
  }

  @Test
  void isPositiveForCleanData() {
    assertThat(NoiseLevel.estimate(List.of(Series.ofColumns(Signals.values(99, n -> n))))[0])
        .isStrictlyBetween(0.0, 1e-9);
  }
}
