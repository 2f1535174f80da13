package org.rafda.forecasting.internal.metrics;

import jakarta.inject.Inject;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.Problem;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.plugin.Setting;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.statespace.scoring.Clock;
import org.rafda.statespace.scoring.ForecastPictures;
import org.rafda.statespace.scoring.Runs;

/**
 * The squared error over each variable's held-out variance, averaged over starts, variables and
 * steps 1 to H. Forecasting the mean scores about 1. It needs no system, so it suits measured data.
 */
public record NormalisedMse(Settings settings, Optional<DynamicalSystem> system) implements Metric {
  /** How far ahead, and how often, to forecast. */
  public record Settings(
      @Setting(
              help = "The number of steps H in each forecast",
              defaultValue = "50",
              min = 1,
              max = 1_000_000)
          int steps,
      @Setting(help = "The most forecasts to average", defaultValue = "200", min = 1, max = 100_000)
          int starts) {}

  private static final Axes AXES =
      Axes.of("Normalised error by step", "steps ahead", "squared error / variance");

  @Inject
  public NormalisedMse {}

  @Override
  public OptionalDouble ideal() {
    return OptionalDouble.of(0);
  }

  @Override
  public List<Score> score(Evaluation evaluation) {
    List<HeldOut> segments = Runs.heldOut(evaluation, settings.starts(), settings.steps());
    IntToDoubleFunction variances = Runs.variances(segments);
    Runs runs = Runs.from(evaluation, segments);
    DoubleSummaryStatistics overall = new DoubleSummaryStatistics();
    double[] byStep = new double[settings.steps()];
    for (int step = 1; step <= settings.steps(); step++) {
      runs.advance();
      DoubleSummaryStatistics errors = runs.errors(segments, step, variances).summaryStatistics();
      overall.combine(errors);
      byStep[step - 1] = errors.getSum() / errors.getCount();
    }
    if (evaluation.findings().wanted()) {
      double[] steps = IntStream.rangeClosed(1, byStep.length).asDoubleStream().toArray();
      evaluation.findings().add(Curve.of(AXES, "", steps, byStep));
      ForecastPictures.draw(evaluation, Clock.of(system), settings.steps());
    }
    return List.of(Score.of(overall.getSum() / overall.getCount()));
  }

  @Override
  public Stretches stretches(Problem problem) {
    return new Stretches(settings.starts(), settings.steps());
  }
}
