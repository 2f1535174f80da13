package org.rafda.forecasting.internal.metrics;

import java.util.List;
import java.util.Optional;
import org.rafda.api.Problem;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Metric;
import org.rafda.api.model.Surrogate;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.forecasting.internal.surrogates.TrueModel;
import org.rafda.statespace.scoring.Climate;
import org.rafda.statespace.scoring.Runs;
import org.rafda.statespace.systems.SpinUp;

/**
 * Samples the climates of a surrogate and of the truth. The time is split over several runs, which
 * step as one batch, and a long one is thinned so that memory stays bounded.
 *
 * @param steps the steps of all the runs together
 */
record LongRun(long steps) {
  private static final int RUNS = 8;
  private static final int MOST_VALUES = 1_000_000;

  /** The rows that a run discards while it forgets its start, for each one that it keeps. */
  private static final double SETTLING = 0.1;

  /** Returns the held-out truth that the runs need. */
  Metric.Stretches stretches(Problem problem) {
    return Runs.driving(RUNS, steps / RUNS, problem);
  }

  /** Returns the climate of the surrogate's free runs from held-out starts. */
  Climate ofModel(Evaluation evaluation) {
    return evaluation
        .sharedByMetrics()
        .get(
            "model-climate " + steps,
            Climate.class,
            () ->
                sample(
                    evaluation.surrogate(),
                    names(evaluation),
                    Runs.starts(Runs.heldOut(evaluation, RUNS, 1))));
  }

  /** Returns the true climate: that of the system's resolved variables, or of the held-out rows. */
  Climate ofTruth(Evaluation evaluation, Optional<DynamicalSystem> system) {
    if (system.isEmpty()) {
      return Climate.of(Runs.heldOut(evaluation, RUNS, (int) Math.min(steps, MOST_VALUES)));
    }
    return evaluation
        .sharedByMethods()
        .get("true-climate " + steps, Climate.class, () -> simulate(system.get(), evaluation));
  }

  /** Returns the names of the surrogate's variables. */
  static List<String> names(Evaluation evaluation) {
    return Runs.heldOut(evaluation, RUNS, 1).get(0).truth().columns();
  }

  private Climate simulate(DynamicalSystem system, Evaluation evaluation) {
    double[][] starts = SpinUp.starts(system, RUNS, evaluation.random().stream("true-climate"));
    return sample(
        new TrueModel(system, evaluation.problem().interval()), system.variables(), starts);
  }

  private Climate sample(Surrogate surrogate, List<String> names, double[][] starts) {
    int count = starts[0].length;
    int stride = (int) Math.ceil((double) steps * surrogate.variables() / MOST_VALUES);
    int rows = (int) Math.ceil((double) steps / stride / count);
    Runs runs = new Runs(surrogate, starts, stride);
    for (int row = 0; row < SETTLING * rows; row++) {
      runs.advance();
    }
    double[][] samples = new double[surrogate.variables()][rows * count];
    for (int row = 0; row < rows; row++) {
      runs.advance();
      for (int v = 0; v < samples.length; v++) {
        for (int run = 0; run < count; run++) {
          samples[v][run * rows + row] = runs.value(run, v);
        }
      }
    }
    return new Climate(names, samples);
  }
}
