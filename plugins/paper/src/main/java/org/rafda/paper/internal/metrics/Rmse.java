package org.rafda.paper.internal.metrics;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.metric.Score;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.scoring.RunningMean;
import org.rafda.statespace.scoring.Runs;

/** The root-mean-square error by lead time, over all forecasts and variables. */
public final class Rmse extends LeadMetric {
  /** Where forecasts begin. */
  enum Origin {
    /** At the analysis ensembles; their mean forecast is scored. */
    ANALYSES,
    /** At held-out states, which are clean where there is a system. */
    HELD_OUT
  }

  /** Where to score, and from what. */
  public record Settings(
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
          int starts) {}

  private final Settings settings;

  @Inject
  public Rmse(Settings settings) {
    super(settings.leads());
    this.settings = settings;
  }

  @Override
  public List<Score> score(Evaluation evaluation) {
    Leads leads = leads(evaluation.problem());
    if (settings.from().map(Origin.ANALYSES::equals).orElse(evaluation.hasAnalyses())) {
      List<EnsembleSkill> skills = EnsembleForecasts.verify(evaluation, leads);
      return leads.scores(lead -> skills.get(lead).rmse());
    }
    List<RunningMean> squares = squaredErrors(evaluation, leads);
    return leads.scores(lead -> Math.sqrt(squares.get(lead).value()));
  }

  private List<RunningMean> squaredErrors(Evaluation evaluation, Leads leads) {
    List<HeldOut> segments =
        Runs.heldOut(evaluation, settings.starts(), Math.max(1, leads.reach()));
    Runs runs = Runs.from(evaluation, segments);
    List<RunningMean> byLead = new ArrayList<>();
    int step = 0;
    for (int lead = 0; lead < leads.count(); lead++) {
      for (; step < leads.steps(lead); step++) {
        runs.advance();
      }
      RunningMean squares = new RunningMean();
      for (int run = 0; run < segments.size(); run++) {
        Series truth = segments.get(run).truth();
        for (int v = 0; step < truth.rows() && v < truth.variables(); v++) {
          squares.addSquaredError(runs.value(run, v), truth.value(step, v));
        }
      }
      byLead.add(squares);
    }
    return byLead;
  }

  @Override
  public boolean needsAssimilation() {
    return settings.from().equals(Optional.of(Origin.ANALYSES));
  }

  @Override
  public Stretches stretches(Problem problem) {
    return new Stretches(needsAssimilation() ? 1 : settings.starts(), leads(problem).reach());
  }
}
