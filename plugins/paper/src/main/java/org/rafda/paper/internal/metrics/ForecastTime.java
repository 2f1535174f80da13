package org.rafda.paper.internal.metrics;

import jakarta.inject.Inject;
import java.util.Optional;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.statespace.scoring.Clock;
import org.rafda.statespace.scoring.HorizonMetric;

/** The paper's τ: the last time before |truth − forecast|² / |truth|² first exceeds θ. */
public final class ForecastTime extends HorizonMetric {
  @Inject
  public ForecastTime(Settings settings, Optional<DynamicalSystem> system) {
    super(settings, system);
  }

  @Override
  protected Criterion criterion(Evaluation evaluation, Clock clock, double threshold) {
    return (forecasts, run, truth, row) -> {
      double error = 0;
      double size = 0;
      for (int v = 0; v < truth.variables(); v++) {
        double value = truth.value(row, v);
        if (!Double.isNaN(value)) {
          double miss = forecasts.value(run, v) - value;
          error += miss * miss;
          size += value * value;
        }
      }
      return error <= threshold * size;
    };
  }
}
