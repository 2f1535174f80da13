package org.rafda.statespace.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rafda.statespace.validation.Signals;

class SpectrumTest {
  private final Spectrum spectrum = new Spectrum(64, 0.5);

  @Test
  void whiteNoiseHasTheDensityOfItsVarianceOverTheBand() {
    double[] power = spectrum.of(List.of(Signals.redNoise(40_000, 0, 1)));

    // A variance of 1 is spread from 0 to Nyquist's frequency of 1.
    assertThat(Arrays.stream(power).skip(1))
        .allSatisfy(density -> assertThat(density).isCloseTo(1, within(0.12)));
  }

  @Test
  void aSineHasItsPowerAtItsFrequency() {
    double[] power =
        spectrum.of(List.of(Signals.values(640, n -> 3 * Math.sin(2 * Math.PI * n / 8))));

    assertThat(spectrum.frequencies()[7]).isEqualTo(0.25);
    assertThat((power[6] + power[7] + power[8]) * spectrum.frequencies()[0])
        .isCloseTo(4.5, within(1e-9));
  }
}
