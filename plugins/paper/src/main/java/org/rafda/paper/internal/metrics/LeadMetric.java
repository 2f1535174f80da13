package org.rafda.paper.internal.metrics;

import java.util.List;
import java.util.OptionalDouble;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.plugin.Setting;

/** A metric with one score for each lead time: by default, an error of ensemble forecasts. */
public abstract sealed class LeadMetric implements Metric permits Crps, Rmse, SpreadErrorRatio {
  /** Where to score. */
  public record Settings(
      @Setting(help = Leads.HELP, defaultValue = "[]", min = 0) List<Double> leads) {}

  private final List<Double> times;

  LeadMetric(List<Double> times) {
    this.times = List.copyOf(times);
  }

  final Leads leads(Problem problem) {
    return Leads.of(times, problem);
  }

  @Override
  public OptionalDouble ideal() {
    return OptionalDouble.of(0);
  }

  @Override
  public boolean needsAssimilation() {
    return true;
  }

  @Override
  public final void check(Problem problem, Objections objections) {
    leads(problem).check("leads", objections);
  }

  @Override
  public final List<Score> scoreFailure(Problem problem) {
    return leads(problem).scores(lead -> Double.NaN);
  }
}
