package org.rafda.forecasting.internal.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.contains;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.rafda.statespace.scoring.FakeEvaluation.map;
import static org.rafda.statespace.scoring.FakeEvaluation.run;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.metric.Metric;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.report.Curve;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.forecasting.internal.baselines.TrueModel;
import org.rafda.numerics.Integrator;
import org.rafda.numerics.RandomStreams;
import org.rafda.paper.internal.forms.ClosureForm;
import org.rafda.paper.internal.forms.PublishedClosure;
import org.rafda.paper.internal.metrics.ClosureError;
import org.rafda.paper.internal.systems.Classical;
import org.rafda.paper.internal.systems.TwoScaleLorenz96;
import org.rafda.statespace.scoring.FakeEvaluation;

/** The logistic map on [0, a] has mean a / 2, variance a² / 8 and Lyapunov exponent ln 2. */
class LongRunMetricsTest {
  private static final ClimateMetric.Settings POOLED =
      new ClimateMetric.Settings(Optional.empty(), Optional.empty());
  private static final Optional<DynamicalSystem> NO_SYSTEM = Optional.empty();
  private static final Series TRUTH = run(logistic(1), 50_000, 0.3);

  private static Surrogate logistic(double width) {
    return map(1, x -> 4 * x * (1 - x / width));
  }

  @Test
  void climateErrorsAreRelativeToTheTruth() {
    FakeEvaluation trial = new FakeEvaluation(logistic(0.5), TRUTH);

    assertThat(trial.score(new ClimateMetric.MeanError(POOLED, NO_SYSTEM)))
        .isCloseTo(0.5, within(0.01));
    assertThat(trial.score(new ClimateMetric.VarianceError(POOLED, NO_SYSTEM)))
        .isCloseTo(0.75, within(0.01));
    // The model's density exceeds the truth's wherever it is not zero, on half the truth's mass.
    assertThat(trial.score(new ClimateMetric.DensityError(POOLED, NO_SYSTEM)))
        .isCloseTo(0.5, within(0.02));
    assertThat(trial.curves()).extracting(Curve::isReference).containsExactly(true, false);
  }

  @Test
  void aModelThatBlowsUpHasNoClimate() {
    FakeEvaluation trial = new FakeEvaluation(map(1, x -> 2 * x), TRUTH);

    assertThat(trial.score(new ClimateMetric.DensityError(POOLED, NO_SYSTEM))).isNaN();
    assertThat(
            trial.score(
                new LyapunovExponent(new LyapunovExponent.Settings(5000, 1), Optional.empty())))
        .isNaN();
  }

  @Test
  void theTrueModelHasTheSystemsClimateAndExponent() {
    Optional<DynamicalSystem> system = Optional.of(Classical.lorenz63());
    Surrogate model = new TrueModel(Classical.lorenz63(), 0.1);
    FakeEvaluation trial =
        new FakeEvaluation(
            model, run(model, 1, 1, 2, 20).withInterval(0.1).withColumns(List.of("x", "y", "z")));

    assertThat(trial.score(new ClimateMetric.MeanError(only("z"), system))).isBetween(1e-9, 0.005);
    assertThat(
            trial.score(
                new LyapunovExponent.RelativeError(
                    new LyapunovExponent.Settings(20_000, 1), system)))
        .isBetween(1e-9, 0.02);
    verify(trial.findings(), never()).warn(any());
    verify(trial.findings(), never()).note(any());
    trial.score(new ClimateMetric.MeanError(only("x"), system));
    verify(trial.findings()).warn(contains("mean of x is near zero"));
    assertThat(trial.objectionsOf(new ClimateMetric.MeanError(only("w"), system)))
        .singleElement()
        .asString()
        .contains("x, y, z");
  }

  private static ClimateMetric.Settings only(String variable) {
    return new ClimateMetric.Settings(Optional.empty(), Optional.of(variable));
  }

  @Test
  void findsTheExponentOfTheLogisticMapInModelTime() {
    FakeEvaluation trial =
        new FakeEvaluation(map(1, x -> Math.abs(4 * x * (1 - x))), TRUTH.withInterval(0.5));
    LyapunovExponent.Settings settings = new LyapunovExponent.Settings(2000, 1);

    assertThat(trial.score(new LyapunovExponent(settings, Optional.empty())))
        .isCloseTo(2 * Math.log(2), within(0.02));
    assertThat(trial.objectionsOf(new LyapunovExponent.RelativeError(settings, NO_SYSTEM)))
        .hasSize(1);
  }

  @Test
  void boundedCountsARunThatStraysHoweverLateAndFinite() {
    Surrogate drift = map(1, x -> x + 1e-4);
    Series[] truths = {
      Series.ofColumns(new double[] {0, 1}), Series.ofColumns(new double[] {1, 0})
    };

    assertThat(new FakeEvaluation(drift, truths).score(bounded(4000))).isEqualTo(1);
    assertThat(new FakeEvaluation(drift, truths).score(bounded(10_000))).isEqualTo(0.5);
    assertThat(new FakeEvaluation(map(1, x -> Double.NaN), truths).score(bounded(1))).isZero();
  }

  private static Metric bounded(int steps) {
    return new Bounded(new Bounded.Settings(steps, 4, 0.5), NO_SYSTEM);
  }

  @Test
  void readsAPolynomialClosureBackFromItsOwnRun() {
    DynamicalSystem system = new TwoScaleLorenz96(8, 32, 20, 1, 10, 10, 0.002);
    ClosureForm form =
        new ClosureForm(new ClosureForm.Settings(Integrator.RK4, 0.005), Optional.of(system));
    Training training =
        Training.of(Problem.of(system.variables(), 0.001, 0), List.of(), RandomStreams.of(1, 1));
    Surrogate arnold = new PublishedClosure.Arnold(form).learn(training);
    Series truth = run(arnold, 20_000, 3, 1, 4, 1, 5, 9, 2, 6).withInterval(0.001);
    Metric metric = new ClosureError(new ClosureError.Settings(20_000, 1), Optional.of(system));
    FakeEvaluation trial = new FakeEvaluation(arnold, truth);

    assertThat(trial.score(metric)).isZero();
    Curve curve = trial.curves().get(1);
    for (int bin = 3; bin < 27; bin++) {
      double x = curve.x()[bin];
      assertThat(curve.y()[bin])
          .isCloseTo(-(0.341 + 1.3 * x - 0.0136 * x * x - 0.00235 * x * x * x), within(0.1));
    }
    assertThat(
            new FakeEvaluation(new PublishedClosure.Wilks(form).learn(training), truth)
                .score(metric))
        .isBetween(0.1, 0.6);
  }
}
