package org.rafda.paper.internal.metrics;

import jakarta.inject.Inject;
import java.util.List;
import java.util.OptionalDouble;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Score;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;

/** The spread of ensemble forecasts over the error of their mean: 1 if they are reliable. */
public final class SpreadErrorRatio extends LeadMetric {
  private static final Axes AXES = Axes.of("Spread against error", "lead time", "root mean square");

  @Inject
  SpreadErrorRatio(Settings settings) {
    super(settings.leads());
  }

  @Override
  public OptionalDouble ideal() {
    return OptionalDouble.of(1);
  }

  @Override
  public List<Score> score(Evaluation evaluation) {
    Leads leads = leads(evaluation.problem());
    List<EnsembleSkill> skills = EnsembleForecasts.verify(evaluation, leads);
    double[] times = leads.times().stream().mapToDouble(Double::doubleValue).toArray();
    double[] spread = skills.stream().mapToDouble(EnsembleSkill::spread).toArray();
    double[] error = skills.stream().mapToDouble(EnsembleSkill::rmse).toArray();
    evaluation.findings().add(Curve.of(AXES, "spread", times, spread));
    evaluation.findings().add(Curve.of(AXES, "error", times, error));
    return leads.scores(lead -> spread[lead] / error[lead]);
  }
}
