package org.rafda.forecasting.internal.seasons;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rafda.statespace.validation.Signals.forecast;
import static org.rafda.statespace.validation.Signals.noisy;
import static org.rafda.statespace.validation.Signals.redNoise;
import static org.rafda.statespace.validation.Signals.training;
import static org.rafda.statespace.validation.Signals.values;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.statespace.validation.Validation;

class SeasonsTest {
  private static final double YEAR = 365.2425;

  private static List<Cycle> cyclesOf(Series rows) {
    return new CycleSearch(Validation.rolling(training(10, rows))).find();
  }

  private static double wave(double turns) {
    return Math.cos(2 * Math.PI * turns);
  }

  private static Series monthly(double[] values) {
    return Series.ofColumns(values).withDates(values(values.length, n -> n * YEAR / 12));
  }

  @Test
  void findsTheFundamentalOfALineInRedNoise() {
    double[] noise = redNoise(2000, 0.8, 1);
    Series rows =
        Series.ofColumns(values(2000, n -> noise[n] + 2 * wave(n / 23.7) + 3 * wave(2 * n / 23.7)));

    assertThat(cyclesOf(rows))
        .singleElement()
        .satisfies(cycle -> assertThat(cycle.period()).isCloseTo(23.7, within(0.02)));
  }

  @Test
  void findsNoCycleInRedNoiseOrWhereThePhaseWanders() {
    double[] walk = redNoise(2000, 1, 2);

    assertThat(cyclesOf(Series.ofColumns(redNoise(2000, 0.95, 1)))).isEmpty();
    assertThat(
            cyclesOf(
                Series.ofColumns(noisy(values(2000, n -> wave(n / 20.0 + 0.005 * walk[n])), 0.05))))
        .isEmpty();
  }

  @Test
  void offersThePeriodsThatTheDatesResolveAndSpan() {
    Series rows = Series.ofColumns(redNoise(600, 0.5, 1));

    assertThat(cyclesOf(rows.withDates(values(600, n -> n / 24.0))))
        .map(Cycle::name)
        .containsExactly("day", "week");
    assertThat(cyclesOf(rows.withDates(values(600, n -> n))))
        .map(Cycle::name)
        .containsExactly("week", "year");
  }

  @Test
  void carriesAMeanAndATrendOnFromRowsThatHaveLostTheirClock() {
    IntToDoubleFunction truth = n -> 0.02 * n + 3 * wave(n / 12.0 + 0.1) + wave(n / 6.0);
    Series rows = monthly(values(240, truth));
    Surrogate model =
        Seasons.fit(cyclesOf(rows), new int[] {2}, true, List.of(rows))
            .learn(new PeriodicAutoregression(0, 2, 0, 0), training(12, rows));

    for (Series past :
        List.of(rows.slice(100, 207), Series.ofColumns(rows.slice(100, 207).column(0)))) {
      assertThat(forecast(model, past, 0, 30))
          .containsExactly(values(30, n -> truth.applyAsDouble(207 + n)), within(0.02));
    }
  }

  /** The memory is 0.5 + 0.4 cos φ, so the forecast is the last value times a product of those. */
  @Test
  void learnsCoefficientsThatFollowTheSeason() {
    IntToDoubleFunction memory = n -> 0.5 + 0.4 * wave(n / 12.0 + 0.3);
    double[] x = redNoise(12_000, 0, 3);
    IntStream.range(1, x.length).forEach(n -> x[n] += memory.applyAsDouble(n) * x[n - 1]);
    Series rows = monthly(x);
    Surrogate model =
        Seasons.asInputs(cyclesOf(rows), 1)
            .learn(new PeriodicAutoregression(1, 2, 3, 3), training(3, rows));

    for (int seen = 100; seen < 112; seen++) {
      double[] past = Arrays.copyOf(x, seen);
      past[seen - 1] = 10;
      assertThat(forecast(model, monthly(past), 0, 2)[1])
          .isCloseTo(10 * memory.applyAsDouble(seen) * memory.applyAsDouble(seen + 1), within(0.4));
    }
  }
}
