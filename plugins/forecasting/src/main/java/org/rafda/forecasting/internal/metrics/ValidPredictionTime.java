package org.rafda.forecasting.internal.metrics;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.statespace.scoring.Clock;
import org.rafda.statespace.scoring.HorizonMetric;
import org.rafda.statespace.scoring.Runs;

/**
 * The last time before the mean of ((truth − forecast) / σ)² over the variables first exceeds the
 * threshold, where σ is each variable's standard deviation in the held-out truth.
 */
public final class ValidPredictionTime extends HorizonMetric {
  @Inject
  public ValidPredictionTime(Settings settings, Optional<DynamicalSystem> system) {
    super(settings, system);
  }

  @Override
  protected Criterion criterion(Evaluation evaluation, Clock clock, double threshold) {
    IntToDoubleFunction variances = Runs.variances(clock.survey(evaluation));
    return (runs, run, truth, row) ->
        runs.errors(run, truth, row, variances).average().orElseThrow() <= threshold;
  }
}
