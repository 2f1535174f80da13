package org.rafda.estimators.internal.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rafda.api.RandomSource;
import org.rafda.api.system.ObservationNoise;
import org.rafda.numerics.RandomStreams;
import org.rafda.statespace.NoiseSize;

/** Each noise draws from the distribution that its likelihood describes. */
class NoisesTest {
  private static final double TRUTH = 7;
  private static final double SIZE = 0.1;
  private static final int DRAWS = 40_000;
  private static final NoiseSize NONE = new NoiseSize(Optional.empty());

  static Stream<SizedNoise> continuous() {
    return Stream.of(
        new Laplace(NONE),
        new Proportional(NONE),
        new LogNormal(NONE),
        new Red(0.5, NONE),
        new StudentT(new StudentT.Settings(5, NONE)),
        new Outliers(0.1, 3, NONE));
  }

  private static double[] draw(ObservationNoise noise) {
    RandomSource source = RandomStreams.of(3, 0);
    Consumer<double[]> deviates = noise.deviates(source);
    RandomGenerator random = source.stream("counts");
    double[] z = new double[1];
    return IntStream.range(0, DRAWS)
        .mapToDouble(
            n -> {
              deviates.accept(z);
              return noise.measure(TRUTH, SIZE * z[0], random);
            })
        .toArray();
  }

  @ParameterizedTest
  @MethodSource("continuous")
  void theIntegralOfTheDensityIsTheShareOfTheDraws(SizedNoise noise) {
    double[] draws = draw(noise);
    double deviation = Math.sqrt(noise.variance(TRUTH, SIZE));
    for (double edge : new double[] {-2, -0.5, 0, 0.3, 1.5, 30}) {
      double from = TRUTH - 30 * deviation;
      double to = TRUTH + edge * deviation;
      double step = (to - from) / 20_000;
      double integral =
          step
              * IntStream.range(0, 20_000)
                  .mapToDouble(
                      k -> Math.exp(noise.logDensity(from + (k + 0.5) * step, TRUTH, SIZE)))
                  .sum();
      assertThat(Arrays.stream(draws).filter(y -> y < to).count() / (double) DRAWS)
          .isCloseTo(integral, within(edge == 30 ? 1e-4 : 0.012));
    }
  }

  @Test
  void countsHaveThePoissonProbabilities() {
    Poisson noise = new Poisson();
    double probability = Math.pow(TRUTH, 5) * Math.exp(-TRUTH) / 120;
    assertThat(noise.logDensity(5, TRUTH, SIZE)).isCloseTo(Math.log(probability), within(1e-12));
    assertThat(Arrays.stream(draw(noise)).filter(y -> y == 5).count() / (double) DRAWS)
        .isCloseTo(probability, within(0.006));
    assertThat(noise.logDensity(1, 0, SIZE)).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void redNoiseHasItsMemory() {
    double[] y = draw(new Red(0.8, NONE));
    double covariance =
        IntStream.range(1, DRAWS)
            .mapToDouble(n -> (y[n] - TRUTH) * (y[n - 1] - TRUTH))
            .average()
            .orElseThrow();
    assertThat(covariance / (SIZE * SIZE)).isCloseTo(0.8, within(0.05));
  }
}
