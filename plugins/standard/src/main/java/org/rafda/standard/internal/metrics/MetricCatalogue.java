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
            .withSettings(HorizonMetric.Settings.class)
            .asDefault(),
        metric(
                "valid-prediction-time",
                "The time until the mean squared error, in standard deviations of each variable, exceeds a threshold",
                ValidPredictionTime.class)
            .withSettings(HorizonMetric.Settings.class),
        metric(
            "analysis-rmse",
            "The time mean of the root-mean-square error of the analysis mean",
            AnalysisRmse.class),
        metric(
                "rmse",
                "The root-mean-square error by lead time, from analyses or from held-out states",
                Rmse.class)
            .withSettings(Rmse.Settings.class),
        metric(
                "normalised-mse",
                "The mean squared error of the first steps, over each variable's variance",
                NormalisedMse.class)
            .withSettings(NormalisedMse.Settings.class),
        metric(
                "crps",
                "The continuous ranked probability score of ensemble forecasts, by lead time",
                Crps.class)
            .withSettings(LeadMetric.Settings.class),
        metric(
                "spread-error-ratio",
                "The spread of ensemble forecasts over the error of their mean, by lead time",
                SpreadErrorRatio.class)
            .withSettings(LeadMetric.Settings.class),
        metric(
                "rank-histogram",
                "How often the truth takes each rank among the members",
                RankHistogram.class)
            .withSettings(RankHistogram.Settings.class),
        metric("mean-error", "The absolute relative error of the long-run mean", MeanError.class)
            .withSettings(ClimateMetric.Settings.class),
        metric(
                "variance-error",
                "The absolute relative error of the long-run variance",
                VarianceError.class)
            .withSettings(ClimateMetric.Settings.class),
        metric(
                "density-error",
                "The total variation distance between the long-run densities, which it also draws",
                DensityError.class)
            .withSettings(ClimateMetric.Settings.class),
        metric(
                "closure-error",
                "The distance between the model's closure curve and the truth's, which it also draws",
                ClosureError.class)
            .withSettings(ClosureError.Settings.class),
        metric(
                "bounded",
                "The fraction of long free runs that stay near the truth's range",
                Bounded.class)
            .withSettings(Bounded.Settings.class),
        metric(
                "lyapunov-exponent",
                "The model's own largest Lyapunov exponent",
                LyapunovExponent.class)
            .withSettings(LyapunovExponent.Settings.class),
        metric(
                "lyapunov-error",
                "The absolute relative error of the model's largest Lyapunov exponent",
                LyapunovError.class)
            .withSettings(LyapunovExponent.Settings.class));
  }

  private static Component metric(String name, String help, Class<? extends Metric> type) {
    return Component.of(Kind.METRIC, name, help, type);
  }
}
