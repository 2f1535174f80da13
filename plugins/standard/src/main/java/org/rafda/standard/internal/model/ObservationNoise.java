package org.rafda.standard.internal.model;

import java.util.Locale;
import java.util.StringJoiner;
import org.rafda.api.Covariance;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.Training;
import org.rafda.standard.internal.forecasting.NoiseLevel;

/** The observation noise that a filter works with. */
public final class ObservationNoise {
  /** A filter that trusts clean data more than this cannot get past its own model's error. */
  private static final double LEAST_SHARE = 1e-6;

  private ObservationNoise() {}

  /**
   * Returns the noise that the user gave, or else an estimate from the series, which is reported.
   */
  public static Covariance of(Training training) {
    return training.problem().noise().orElseGet(() -> estimate(training));
  }

  private static Covariance estimate(Training training) {
    double[] variances = NoiseLevel.estimate(training.trajectories());
    InputSummary columns = Columns.summarise(training.trajectories());
    StringJoiner told =
        new StringJoiner(", ", "no noise variance was given, so it was estimated as ", "");
    for (int v = 0; v < variances.length; v++) {
      variances[v] =
          Math.max(variances[v], LEAST_SHARE * columns.deviation(v) * columns.deviation(v));
      double scale = training.problem().scale(v);
      told.add(String.format(Locale.ROOT, "%.3g", variances[v] * scale * scale));
    }
    training.findings().note(told.toString());
    return Covariance.diagonal(variances);
  }
}
