package org.rafda.forecasting.internal.metrics;

import jakarta.inject.Inject;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.report.Findings;
import org.rafda.api.system.DynamicalSystem;

/** The absolute relative error of the long-run variance. */
public final class VarianceError extends ClimateMetric {
  @Inject
  VarianceError(Settings settings, Optional<DynamicalSystem> system) {
    super(settings, system);
  }

  @Override
  double compare(double[] model, double[] truth, String subject, Findings findings) {
    return Math.abs(StatUtils.populationVariance(model) / StatUtils.populationVariance(truth) - 1);
  }
}
