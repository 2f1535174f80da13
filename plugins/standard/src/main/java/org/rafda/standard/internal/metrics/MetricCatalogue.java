package org.rafda.standard.internal.metrics;

import java.util.List;
import org.rafda.api.metric.Metric;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;

/** What this package adds to the standard plugin. */
public final class MetricCatalogue {
  private MetricCatalogue() {}

  /** Returns the components. */
  public static List<Component> components() {
    return List.of(
        metric(
                "forecast-time",
                "The time until the squared error, over the truth's squared norm, exceeds a threshold",
                ForecastTime.class)
            .withSettings(HorizonMetric.Settings.class),
        metric(
                "valid-prediction-time",
                "The time until the mean squared error, in standard deviations of each variable, exceeds a threshold",
                ValidPredictionTime.class)
            .withSettings(HorizonMetric.Settings.class),
        metric(
            "analysis-rmse",
            "The time mean of the root-mean-square error of the analysis mean",
            AnalysisRmse.class));
  }

  private static Component metric(String name, String help, Class<? extends Metric> type) {
    return Component.of(Kind.METRIC, name, help, type);
  }
}
