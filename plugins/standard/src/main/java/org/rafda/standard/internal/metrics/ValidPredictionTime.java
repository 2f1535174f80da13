package org.rafda.standard.internal.metrics;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.system.DynamicalSystem;

/**
 * The last time before the mean of ((truth − forecast) / σ)² over the variables first exceeds the
 * threshold, where σ is each variable's standard deviation in the held-out truth.
 */
public final class ValidPredictionTime extends HorizonMetric {
  /** The stretches, and the Lyapunov times in each, that σ is taken from. */
  private static final int STRETCHES = 20;

  private static final int LYAPUNOV_TIMES = 10;

  /** Creates the metric. */
  @Inject
  public ValidPredictionTime(Settings settings, Optional<DynamicalSystem> system) {
    super(settings, system);
  }

  @Override
  Horizons.Criterion criterion(Evaluation evaluation, Clock clock, double threshold) {
    List<HeldOut> sample =
        Runs.stretches(
            evaluation, STRETCHES, clock.stepsOfGrowth(LYAPUNOV_TIMES, evaluation.problem()));
    double[] variances = Climate.of(sample).variances(sample.get(0).truth().columns());
    return (forecasts, run, truth, row) -> {
      double error = 0;
      int present = 0;
      for (int v = 0; v < variances.length; v++) {
        double value = truth.value(row, v);
        if (!Double.isNaN(value)) {
          double miss = forecasts.value(run, v) - value;
          error += miss * miss / variances[v];
          present++;
        }
      }
      return error <= threshold * present;
    };
  }
}
