package org.rafda.forecasting.internal.metrics;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Optional;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Findings;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.statespace.series.Bins;

/**
 * The total variation distance between the long-run densities: 0 if they are equal, 1 if they do
 * not overlap. It also hands both densities to the report.
 */
public final class DensityError extends ClimateMetric {
  private static final int BINS = 60;
  private static final double MARGIN = 0.1;

  @Inject
  DensityError(Settings settings, Optional<DynamicalSystem> system) {
    super(settings, system);
  }

  @Override
  double compare(double[] model, double[] truth, String subject, Findings findings) {
    Bins bins = Bins.around(Arrays.stream(truth).summaryStatistics(), MARGIN, BINS);
    double[] modelled = bins.density(model);
    double[] actual = bins.density(truth);
    Axes axes = Axes.of("Long-run density of " + subject, "value", "probability density");
    findings.add(Curve.reference(axes, "truth", bins.centres(), actual));
    findings.add(Curve.of(axes, "", bins.centres(), modelled));
    double overlap = 0;
    for (int bin = 0; bin < BINS; bin++) {
      overlap += Math.min(modelled[bin], actual[bin]) * bins.width();
    }
    return Math.max(0, 1 - overlap);
  }
}
