package org.rafda.forecasting.internal.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.rafda.api.Series;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.surrogates.LinearModel;
import org.rafda.statespace.validation.Signals;
import org.rafda.statespace.validation.Validation;

class BaselinesTest {
  @Test
  void persistenceAndTheMeanAreWhatTheySay() {
    Series rows = Series.ofColumns(new double[] {1, Double.NaN, 2, 6});
    Training training = Signals.training(1, rows);

    assertThat(Signals.forecast(new Persistence().learn(training), rows, 0, 2))
        .containsExactly(6, 6);
    assertThat(Signals.forecast(new Mean().learn(training), rows, 0, 2)).containsExactly(3, 3);
  }

  @Test
  void theAutoregressionFindsASeasonUnderATrend() {
    double[] values = Signals.values(324, n -> 0.05 * n + (n % 12 == 3 ? 2 : 0));
    Series past = Series.ofColumns(Signals.noisy(values, 0.01)).slice(0, 300);

    Surrogate model =
        new Autoregression(Optional.empty(), Optional.empty()).learn(Signals.training(24, past));

    assertThat(Signals.forecast(model, past, 0, 24))
        .containsExactly(Arrays.copyOfRange(values, 300, 324), within(0.05));
  }

  @Test
  void anAutoregressionGrowsOnlyIfTheEarlierRowsDidToo() {
    Learner learner = new Autoregression(Optional.of(2), Optional.empty());
    Series burst =
        Series.ofColumns(
            Signals.values(400, n -> Math.sin(n / 3.0) * Math.exp(Math.max(0, n - 370) / 12.0)));
    double[] growing = Signals.values(500, n -> Math.sin(n / 3.0) * Math.exp(n / 200.0));
    Series early = Series.ofColumns(growing).slice(0, 400);

    double[] leastSquares =
        Signals.forecast(LinearModel.fit(List.of(burst), 2, false, 0), burst, 0, 300);
    double[] afterBurst =
        Signals.forecast(learner.learn(Signals.training(10, burst)), burst, 0, 300);

    assertThat(StatUtils.max(leastSquares)).isGreaterThan(10 * StatUtils.max(burst.column(0)));
    assertThat(StatUtils.max(afterBurst, 200, 100)).isLessThan(1);
    assertThat(Signals.forecast(learner.learn(Signals.training(10, early)), early, 0, 100))
        .containsExactly(Arrays.copyOfRange(growing, 400, 500), within(1e-3));
  }

  @Test
  void aGivenOrderIsKeptOrRefused() {
    Training training = Signals.training(2, Series.ofColumns(Signals.redNoise(100, 0.5, 1)));

    assertThat(new Autoregression(Optional.of(5), Optional.empty()).learn(training).window())
        .isEqualTo(5);
    assertThatThrownBy(() -> new Autoregression(Optional.of(90), Optional.empty()).learn(training))
        .hasMessageContaining("order 90");
  }

  @Test
  void analoguesFollowTheNearestStretchesAndLookAgainAtTheirEnd() {
    List<Series> library =
        List.of(
            Series.ofColumns(new double[] {0, 10, 20}),
            Series.ofColumns(new double[] {1, 12, 22}),
            Series.ofColumns(new double[] {20.5, 50, 21.5, 60}));

    Surrogate model = AnalogueModel.of(library, 1, 2, 100);

    assertThat(Signals.forecast(model, Series.ofColumns(new double[] {0.4}), 0, 3))
        .containsExactly(11, 21, 55);
  }

  @Test
  void aGaussianProcessLearnsAChaoticMapFromFewRows() {
    double[] values = Signals.logistic(205);
    Series past = Series.ofColumns(values).slice(0, 200);

    Surrogate model =
        new GaussianProcess(
                Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), 2000)
            .learn(Signals.training(5, past));

    assertThat(Signals.forecast(model, past, 0, 5))
        .containsExactly(Arrays.copyOfRange(values, 200, 205), within(1e-3));
  }

  @Test
  void analoguesWinOnAChaoticMap() {
    List<Entry> board =
        Baselines.of(
            Validation.rolling(Signals.training(3, Series.ofColumns(Signals.logistic(600)))));

    assertThat(Collections.min(board, Entry.BEST_FIRST).family()).isEqualTo("analogues");
    assertThat(board.get(3).score()).isLessThan(0.01);
    assertThat(board.get(1).score()).isCloseTo(1, within(0.1));
  }
}
