package org.rafda.forecasting.internal.metrics;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Metric;
import org.rafda.api.model.Surrogate;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.forecasting.internal.baselines.TrueModel;
import org.rafda.statespace.scoring.Runs;
import org.rafda.statespace.systems.SpinUp;

/** A metric of long free runs: of the surrogate from held-out starts, and of the system. */
abstract class LongRunMetric implements Metric {
  /** Makes something of a model's runs from a batch of starts. */
  interface Measure<T> {
    T of(Surrogate model, double[][] starts);
  }

  final Optional<DynamicalSystem> system;
  final int starts;
  private final String name;
  private final ToLongFunction<Problem> steps;

  /** Takes the number of runs, and the steps in each. */
  LongRunMetric(
      String name, int starts, ToLongFunction<Problem> steps, Optional<DynamicalSystem> system) {
    this.name = name;
    this.starts = starts;
    this.steps = steps;
    this.system = system;
  }

  @Override
  public void check(Problem problem, Objections objections) {
    if (system.isEmpty() && !problem.inputs().isEmpty()) {
      objections.add(
          "",
          name
              + " needs long free runs, and measured inputs end with the record; score by rmse, normalised-mse or valid-prediction-time");
    }
  }

  /** The runs need only their starts, but any inputs all the way. */
  @Override
  public final Stretches stretches(Problem problem) {
    long rows = problem.inputs().isEmpty() ? 1 : steps.applyAsLong(problem);
    return new Stretches(starts, (int) Math.min(rows, Integer.MAX_VALUE));
  }

  /** Measures the surrogate, once for all the metrics that give the same key. */
  final <T> T ofModel(Evaluation trial, String key, Class<T> type, Measure<T> measure) {
    Supplier<T> work =
        () -> measure.of(trial.surrogate(), Runs.starts(Runs.heldOut(trial, starts, 1)));
    return trial.sharedByMetrics().get(key, type, work);
  }

  /** Measures the system in the same way, from a random stream of its own, once for all methods. */
  final <T> T ofSystem(
      Evaluation trial, String key, String stream, Class<T> type, Measure<T> measure) {
    DynamicalSystem truth = system.orElseThrow();
    Surrogate model = new TrueModel(truth, trial.problem().interval());
    Supplier<T> work =
        () -> measure.of(model, SpinUp.starts(truth, starts, trial.random().stream(stream)));
    return trial.sharedByMethods().get(key, type, work);
  }
}
