package org.rafda.forecasting.internal.metrics;

import jakarta.inject.Inject;
import java.util.Optional;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.statespace.scoring.Climate;
import org.rafda.statespace.scoring.Clock;
import org.rafda.statespace.scoring.HorizonMetric;
import org.rafda.statespace.scoring.Horizons;
import org.rafda.statespace.scoring.RunningMean;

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
  protected Horizons.Criterion criterion(Evaluation evaluation, Clock clock, double threshold) {
    double[] variances = Climate.survey(evaluation, clock).variances();
    return (forecasts, run, truth, row) -> {
      RunningMean errors = new RunningMean();
      forecasts.addNormalisedErrors(run, truth, row, variances, errors);
      return errors.isEmpty() || errors.value() <= threshold;
    };
  }
}
