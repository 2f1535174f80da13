package org.rafda.forecasting.internal.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.plugin.Setting;
import org.rafda.api.report.Findings;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.statespace.scoring.Runs;

/** Compares the values that a surrogate takes in long free runs with those that the truth takes. */
public abstract sealed class ClimateMetric implements Metric
    permits DensityError, MeanError, VarianceError {
  /** How long to run, and what to look at. */
  public record Settings(
      @Setting(help = "The model time of all the runs together; by default 50,000 steps", above = 0)
          Optional<Double> duration,
      @Setting(help = "The one variable to compare; by default the values of all are pooled")
          Optional<String> variable) {}

  private static final int MOST_LISTED = 12;
  private static final long DEFAULT_STEPS = 50_000;
  private static final long LEAST_STEPS = 100;
  private static final long MOST_STEPS = 10_000_000_000L;

  private final Settings settings;
  private final Optional<DynamicalSystem> system;

  ClimateMetric(Settings settings, Optional<DynamicalSystem> system) {
    this.settings = settings;
    this.system = system;
  }

  /** Returns the score of the model's values, all finite, of what {@code subject} names. */
  abstract double compare(double[] model, double[] truth, String subject, Findings findings);

  @Override
  public final void check(Problem problem, Objections objections) {
    Runs.checkEndless("a climate metric", system, problem, objections);
    if (settings.variable().filter(name -> !problem.columns().contains(name)).isPresent()) {
      objections.add(
          "variable",
          "'"
              + settings.variable().get()
              + "' is not observed; choose from "
              + listed(problem.columns()));
    }
    long steps = steps(problem);
    if (steps < LEAST_STEPS || steps > MOST_STEPS) {
      objections.add(
          "duration",
          "it is "
              + steps
              + " steps of "
              + problem.interval()
              + ", but must be from "
              + LEAST_STEPS
              + " to "
              + MOST_STEPS);
    }
  }

  private static String listed(List<String> names) {
    return names.size() <= MOST_LISTED
        ? String.join(", ", names)
        : names.get(0) + " to " + names.get(names.size() - 1);
  }

  private long steps(Problem problem) {
    return settings
        .duration()
        .map(time -> Math.round(time / problem.interval()))
        .orElse(DEFAULT_STEPS);
  }

  @Override
  public final Stretches stretches(Problem problem) {
    return new LongRun(steps(problem)).stretches(problem);
  }

  @Override
  public final OptionalDouble ideal() {
    return OptionalDouble.of(0);
  }

  @Override
  public final List<Score> score(Evaluation evaluation) {
    LongRun run = new LongRun(steps(evaluation.problem()));
    List<String> chosen =
        settings.variable().map(List::of).orElseGet(() -> LongRun.names(evaluation));
    double[] model = run.ofModel(evaluation).pooled(chosen);
    if (!Arrays.stream(model).allMatch(Double::isFinite)) {
      return scoreFailure(evaluation.problem());
    }
    double[] truth = run.ofTruth(evaluation, system).pooled(chosen);
    String subject = chosen.size() == 1 ? chosen.get(0) : "all variables";
    return List.of(Score.of(compare(model, truth, subject, evaluation.findings())));
  }
}
