package org.rafda.paper.internal.metrics;

import java.util.List;
import java.util.Optional;
import org.rafda.api.Problem;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.scoring.Runs;

/** The root-mean-square error by lead time, over all forecasts and variables. */
public record Rmse(
    @Setting(help = Leads.HELP, defaultValue = "[]", min = 0) List<Double> leads,
    @Setting(
            help =
                "Where forecasts begin; by default at the analyses if the method has an assimilation block")
        Optional<Origin> from,
    @Setting(
            help = "The number of forecasts from held-out states",
            defaultValue = "100",
            min = 1,
            max = 100_000)
        int starts)
    implements LeadMetric {
  /** Where forecasts begin. */
  enum Origin {
    /** At the analysis ensembles; their mean forecast is scored. */
    ANALYSES,
    /** At held-out states, which are clean where there is a system. */
    HELD_OUT
  }

  @Override
  public double[] values(Evaluation evaluation, Leads leads) {
    if (from.map(Origin.ANALYSES::equals).orElse(evaluation.hasAnalyses())) {
      return leads.verify(evaluation).mapToDouble(EnsembleSkill::rmse).toArray();
    }
    List<HeldOut> segments = Runs.heldOut(evaluation, starts, Math.max(1, leads.reach()));
    Runs runs = Runs.from(evaluation, segments);
    double[] errors = new double[leads.times().size()];
    for (int lead = 0, step = 0; lead < errors.length; lead++) {
      for (; step < leads.steps(lead); step++) {
        runs.advance();
      }
      errors[lead] = Math.sqrt(runs.errors(segments, step, v -> 1).average().orElse(Double.NaN));
    }
    return errors;
  }

  @Override
  public boolean needsAssimilation() {
    return from.equals(Optional.of(Origin.ANALYSES));
  }

  @Override
  public Stretches stretches(Problem problem) {
    int count = needsAssimilation() ? 1 : starts;
    return new Stretches(count, Leads.of(leads, problem).reach());
  }
}
