package org.rafda.paper.internal.metrics;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.estimators.internal.metrics.AnalysisRmse;
import org.rafda.forecasting.internal.metrics.ValidPredictionTime;
import org.rafda.statespace.scoring.HorizonMetric;
import org.rafda.testkit.MetricContract;

/** Our metrics of forecasts and analyses pass the tests that a third party's are given. */
@ParameterizedClass
@MethodSource("metrics")
class MetricContractsTest extends MetricContract {
  @Parameter Metric metric;

  static List<Metric> metrics() {
    List<Double> leads = List.of(0.1, 1.0);
    HorizonMetric.Settings horizon =
        new HorizonMetric.Settings(0.05, 3, Optional.of(20.0), Optional.of(1.0));
    return List.of(
        new AnalysisRmse(),
        new Rmse(leads, Optional.of(Rmse.Origin.HELD_OUT), 5),
        new LeadMetric.Crps(leads),
        new ForecastTime(horizon, Optional.empty()),
        new ValidPredictionTime(horizon, Optional.empty()));
  }

  @Override
  protected Metric metric() {
    return metric;
  }

  @Override
  protected boolean isBetter(List<Score> scores, List<Score> others) {
    return metric instanceof HorizonMetric
        ? super.isBetter(others, scores)
        : super.isBetter(scores, others);
  }
}
