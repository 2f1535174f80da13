package org.rafda.paper.internal.metrics;

import java.util.List;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.model.Surrogate;

/**
 * The outcome of forecasts from every analysis ensemble that the assimilation kept.
 *
 * @param byLead the skill at each lead time
 */
record EnsembleForecasts(List<EnsembleSkill> byLead) {
  /** Returns the skill at each lead. Metrics with the same leads share the forecasts. */
  static List<EnsembleSkill> verify(Evaluation evaluation, Leads leads) {
    return evaluation
        .sharedByMetrics()
        .get("ensemble-forecasts " + leads, EnsembleForecasts.class, () -> run(evaluation, leads))
        .byLead();
  }

  private static EnsembleForecasts run(Evaluation evaluation, Leads leads) {
    Analyses analyses = evaluation.analyses();
    if (analyses.keptCycles().isEmpty()) {
      throw new InvalidInputException(
          "the assimilation kept no ensemble to forecast from; raise assimilation.forecasts");
    }
    int members = analyses.ensemble(analyses.keptCycles().get(0))[0].length;
    List<EnsembleSkill> skills =
        Stream.generate(() -> new EnsembleSkill(members)).limit(leads.count()).toList();
    Series truth = evaluation.analysedTruth(leads.reach());
    Surrogate surrogate = evaluation.surrogate();
    for (int cycle : analyses.keptCycles()) {
      // A stream for each forecast keeps the score at one lead the same whatever the others are.
      Propagator propagator =
          analyses.propagator(evaluation.random().stream("ensemble-forecast/" + cycle));
      double[][] ensemble = analyses.ensemble(cycle);
      int step = 0;
      for (int lead = 0; lead < leads.count() && cycle + leads.steps(lead) < truth.rows(); lead++) {
        for (; step < leads.steps(lead); step++) {
          propagator.advance(ensemble);
        }
        for (int v = 0; v < surrogate.variables(); v++) {
          skills.get(lead).add(ensemble[surrogate.position(v)], truth.value(cycle + step, v));
        }
      }
    }
    return new EnsembleForecasts(skills);
  }
}
