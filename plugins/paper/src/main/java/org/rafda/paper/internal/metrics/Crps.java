package org.rafda.paper.internal.metrics;

import jakarta.inject.Inject;
import java.util.List;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Score;

/** The continuous ranked probability score of ensemble forecasts, averaged over the variables. */
public final class Crps extends LeadMetric {
  @Inject
  Crps(Settings settings) {
    super(settings.leads());
  }

  @Override
  public List<Score> score(Evaluation evaluation) {
    Leads leads = leads(evaluation.problem());
    List<EnsembleSkill> skills = EnsembleForecasts.verify(evaluation, leads);
    return leads.scores(lead -> skills.get(lead).crps());
  }
}
