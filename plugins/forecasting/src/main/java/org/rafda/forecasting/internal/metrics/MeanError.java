package org.rafda.forecasting.internal.metrics;

import jakarta.inject.Inject;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.report.Findings;
import org.rafda.api.system.DynamicalSystem;

/** The absolute relative error of the long-run mean. */
public final class MeanError extends ClimateMetric {
  /** The standard deviations within which a mean is too near zero to divide by. */
  private static final double NEAR_ZERO = 0.1;

  @Inject
  MeanError(Settings settings, Optional<DynamicalSystem> system) {
    super(settings, system);
  }

  @Override
  double compare(double[] model, double[] truth, String subject, Findings findings) {
    double mean = StatUtils.mean(truth);
    if (Math.abs(mean) < NEAR_ZERO * Math.sqrt(StatUtils.variance(truth))) {
      findings.warn(
          "the true mean of "
              + subject
              + " is near zero, so mean-error, which divides by it, says little; use density-error");
    }
    return Math.abs(StatUtils.mean(model) / mean - 1);
  }
}
