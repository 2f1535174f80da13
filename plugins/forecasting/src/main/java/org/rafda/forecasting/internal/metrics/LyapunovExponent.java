package org.rafda.forecasting.internal.metrics;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.model.Surrogate;
import org.rafda.api.plugin.Setting;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.forecasting.internal.surrogates.TrueModel;
import org.rafda.statespace.scoring.Runs;
import org.rafda.statespace.systems.Separation;
import org.rafda.statespace.systems.SpinUp;

/** The surrogate's own largest Lyapunov exponent, from the separation of twin free runs. */
public final class LyapunovExponent implements Metric {
  /** How much to average over. */
  public record Settings(
      @Setting(help = "The number of steps in each run", defaultValue = "10000", min = 10)
          int steps,
      @Setting(help = "The number of runs", defaultValue = "4", min = 1, max = 100_000)
          int starts) {}

  private final Settings settings;
  private final Optional<DynamicalSystem> system;

  @Inject
  LyapunovExponent(Settings settings, Optional<DynamicalSystem> system) {
    this.settings = settings;
    this.system = system;
  }

  @Override
  public void check(Problem problem, Objections objections) {
    Runs.checkEndless("lyapunov-exponent", system, problem, objections);
  }

  @Override
  public List<Score> score(Evaluation evaluation) {
    return List.of(Score.of(ofModel(evaluation)));
  }

  /** Returns the surrogate's exponent in inverse model time, or NaN if a run blows up. */
  double ofModel(Evaluation evaluation) {
    return evaluation
        .sharedByMetrics()
        .get(
            "model-exponent " + settings,
            Double.class,
            () ->
                measure(
                    evaluation.surrogate(),
                    Runs.starts(Runs.heldOut(evaluation, settings.starts(), 1)),
                    evaluation));
  }

  /** Returns a system's exponent, measured in the same way. */
  double ofSystem(DynamicalSystem system, Evaluation evaluation) {
    return evaluation
        .sharedByMethods()
        .get(
            "true-exponent " + settings,
            Double.class,
            () ->
                measure(
                    new TrueModel(system, evaluation.problem().interval()),
                    SpinUp.starts(
                        system, settings.starts(), evaluation.random().stream("true-exponent")),
                    evaluation));
  }

  private double measure(Surrogate model, double[][] starts, Evaluation evaluation) {
    double growth =
        Separation.perCall(
            model.propagator(2 * starts[0].length),
            starts,
            model::isBookkeeping,
            settings.steps(),
            evaluation.random().stream("lyapunov-twins"));
    return growth / evaluation.problem().interval();
  }

  @Override
  public String unit() {
    return "per time unit";
  }

  @Override
  public Stretches stretches(Problem problem) {
    return Runs.driving(settings.starts(), settings.steps(), problem);
  }
}
