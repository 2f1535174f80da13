package org.rafda.statespace.scoring;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.ArgumentMatchers.contains;
import static org.mockito.Mockito.atLeastOnce;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;
import static org.rafda.statespace.scoring.FakeEvaluation.map;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.mockito.ArgumentCaptor;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.model.Surrogate;
import org.rafda.api.report.Field;
import org.rafda.forecasting.internal.metrics.NormalisedMse;
import org.rafda.forecasting.internal.metrics.ValidPredictionTime;
import org.rafda.paper.internal.metrics.ForecastTime;
import org.rafda.paper.internal.metrics.Rmse;
import org.rafda.paper.internal.systems.Classical;

class ForecastMetricsTest {
  private static final HorizonMetric.Settings DEFAULTS =
      new HorizonMetric.Settings(0.05, 20, Optional.empty(), Optional.empty());
  private static final Metric FORECAST_TIME = new ForecastTime(DEFAULTS, Optional.empty());
  private static final Surrogate PERSISTENCE = map(1, x -> x);

  private static Series series(double... values) {
    return Series.ofColumns(values);
  }

  /** Returns a truth that persistence gets right for exactly the given steps. */
  private static Series steadyFor(int steps, double level) {
    double[] values = new double[5000];
    Arrays.fill(values, level);
    values[steps + 1] = -level;
    return series(values);
  }

  private static Metric rmse(Double... leads) {
    return new Rmse(List.of(leads), Optional.empty(), 10);
  }

  @Test
  void forecastTimeIsTheLastStepBeforeTheFirstCrossingOfSquaredNorms() {
    // The relative squared errors are 0.028, 0.049, 0.053 and 0.
    Series truth = series(10, 12, 12.85, 13, 10).withInterval(0.5);
    FakeEvaluation trial = new FakeEvaluation(PERSISTENCE, truth);
    Metric inLyapunovTimes = new ForecastTime(DEFAULTS, Optional.of(Classical.lorenz63()));

    assertThat(trial.score(FORECAST_TIME)).isEqualTo(1);
    assertThat(FORECAST_TIME.unit()).isEqualTo("time units");
    assertThat(trial.score(inLyapunovTimes)).isEqualTo(0.91);
    assertThat(inLyapunovTimes.unit()).isEqualTo("Lyapunov times");
  }

  @Test
  void followsEachStartAcrossStagesAndStopsWhenAllHaveFailed() {
    FakeEvaluation trial =
        new FakeEvaluation(
            PERSISTENCE, steadyFor(0, 1), steadyFor(500, 2), steadyFor(1301, 3), steadyFor(499, 4));

    assertThat(trial.score(FORECAST_TIME)).isEqualTo(2300 / 4.0);
    assertThat(trial.mostStepsAsked).isEqualTo(2000);
  }

  @Test
  void saysWhenTheLimitCutAForecastShort() {
    FakeEvaluation trial = new FakeEvaluation(PERSISTENCE, steadyFor(900, 1));
    Metric limited =
        new ForecastTime(
            new HorizonMetric.Settings(0.05, 1, Optional.of(7.0), Optional.of(0.01)),
            Optional.empty());

    assertThat(trial.score(limited)).isEqualTo(7);
    verify(trial.findings()).note(contains("limit"));
  }

  @Test
  void aModelThatBlowsUpOrWasNeverLearnedLastsNoTime() {
    FakeEvaluation trial = new FakeEvaluation(map(1, x -> NaN), series(1, 2, 1));

    assertThat(trial.score(FORECAST_TIME)).isZero();
    assertThat(trial.score(new ValidPredictionTime(DEFAULTS, Optional.empty()))).isZero();
    assertThat(FORECAST_TIME.scoreFailure(trial.problem())).containsExactly(Score.of(0));
  }

  @Test
  void aGapInTheTruthNeitherEndsNorLengthensAForecast() {
    assertThat(new FakeEvaluation(PERSISTENCE, series(1, NaN, 1, 5)).score(FORECAST_TIME))
        .isEqualTo(2);
    assertThat(new FakeEvaluation(PERSISTENCE, series(1, 1, NaN, NaN, 5)).score(FORECAST_TIME))
        .isEqualTo(1);
    assertThat(
            new FakeEvaluation(PERSISTENCE, series(1, 1, NaN, NaN, 5))
                .score(new ValidPredictionTime(DEFAULTS, Optional.empty())))
        .isEqualTo(1);
  }

  @Test
  void validPredictionTimeWeighsASmallVariableAsMuchAsALargeOne() {
    Series truth =
        Series.ofColumns(
            new double[] {100, 100, 100, 100, -100}, new double[] {0, 0.001, 0.1, 0, 0});
    FakeEvaluation trial = new FakeEvaluation(map(2, x -> x), truth);

    assertThat(trial.score(FORECAST_TIME)).isEqualTo(3);
    assertThat(trial.score(new ValidPredictionTime(DEFAULTS, Optional.empty()))).isEqualTo(1);
  }

  @Test
  void rmsePoolsTheStartsThatReachEachLead() {
    FakeEvaluation trial =
        new FakeEvaluation(PERSISTENCE, series(0, 3, 2), series(1, 5), series(0, NaN, NaN));

    assertThat(rmse(2.0, 0.0, 1.0).score(trial))
        .containsExactly(Score.at(0, 0), Score.at(1, Math.sqrt(12.5)), Score.at(2, 2));
  }

  @Test
  void leadsAreWholeStepsAndReadAsWritten() {
    FakeEvaluation trial = new FakeEvaluation(PERSISTENCE, series(0, 1).withInterval(0.07));

    assertThat(rmse().scoreFailure(trial.problem()))
        .extracting(score -> score.at().orElseThrow())
        .containsExactly(0.07, 0.14, 0.35, 0.7, 1.4, 3.5);
    assertThat(trial.objectionsOf(rmse(0.21, 1.0)))
        .singleElement()
        .asString()
        .startsWith("leads: ")
        .endsWith("0.98 and 1.05");
  }

  @Test
  void normalisedErrorDividesByTheHeldOutVariance() {
    Metric metric = new NormalisedMse(new NormalisedMse.Settings(4, 10), Optional.empty());

    // The values have variance 5, and persistence misses by 2, 4 and 6.
    assertThat(new FakeEvaluation(PERSISTENCE, series(1, 3, NaN, 5, 7)).score(metric))
        .isCloseTo(56.0 / 3 / 5, within(1e-14));
    assertThatThrownBy(() -> new FakeEvaluation(PERSISTENCE, series(2, 2, 2)).score(metric))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("c1 does not vary");
  }

  @Test
  void drawsAFieldAsHovmollerDiagramsAndHidesARunaway() {
    double[] start = {1, 2, 3, 4, 5, 6, 7, 8};
    FakeEvaluation trial =
        new FakeEvaluation(map(8, x -> 2 * x), FakeEvaluation.run(map(8, x -> x), 2, start));
    when(trial.findings().wanted()).thenReturn(true);
    trial.score(FORECAST_TIME);

    assertThat(trial.curves().get(0).y()).containsExactly(1, 1, 1);
    assertThat(trial.curves().get(1).y()).containsExactly(1, 2, NaN);
    ArgumentCaptor<Field> fields = ArgumentCaptor.captor();
    verify(trial.findings(), atLeastOnce()).add(fields.capture());
    assertThat(fields.getAllValues())
        .extracting(field -> field.value(1, 4))
        .containsExactly(5.0, 10.0, 5.0);
  }
}
