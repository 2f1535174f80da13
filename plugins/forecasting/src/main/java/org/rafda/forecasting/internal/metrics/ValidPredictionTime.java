package org.rafda.forecasting.internal.metrics;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.statespace.scoring.Climate;
import org.rafda.statespace.scoring.Clock;
import org.rafda.statespace.scoring.HorizonMetric;
import org.rafda.statespace.scoring.Horizons;
import org.rafda.statespace.scoring.RunningMean;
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
  protected Horizons.Criterion criterion(Evaluation evaluation, Clock clock, double threshold) {
    List<HeldOut> survey = Runs.survey(evaluation, clock);
    double[] variances = Climate.of(survey).variances(survey.get(0).truth().columns());
    return (forecasts, run, truth, row) -> {
      RunningMean errors = new RunningMean();
      forecasts.addNormalisedErrors(run, truth, row, variances, errors);
      return errors.isEmpty() || errors.value() <= threshold;
    };
  }
}
