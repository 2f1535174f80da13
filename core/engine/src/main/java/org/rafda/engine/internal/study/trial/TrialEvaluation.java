package org.rafda.engine.internal.study.trial;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.model.SharedWork;
import org.rafda.api.model.Surrogate;
import org.rafda.api.report.Findings;
import org.rafda.engine.internal.study.truth.AnalysedRun;
import org.rafda.engine.internal.study.truth.Experiment;
import org.rafda.engine.internal.study.truth.Replay;
import org.rafda.engine.internal.study.truth.TwinExperiment;

/** What one trial's metrics are given. The assimilation runs once, for the first that asks. */
final class TrialEvaluation implements Evaluation {
  private final Surrogate model;

  /** Stands for the model before the metrics, if it is driven. */
  private final Optional<Replay> replay;

  private final Optional<Assimilation> assimilation;
  private final Experiment experiment;
  private final Experiment.Stretches stretches;
  private final RandomSource random;
  private final Findings findings;
  private final SharedWork byMethods;
  private final SharedWork byMetrics = new SharedResults().chargedTo(new Stopwatch());
  private @Nullable AnalysedRun run;
  private @Nullable RuntimeException assimilationFailure;

  TrialEvaluation(
      Surrogate model,
      Optional<Assimilation> assimilation,
      Experiment experiment,
      Experiment.Stretches stretches,
      RandomSource random,
      Findings findings,
      SharedWork byMethods) {
    this.model = model;
    this.replay = Replay.of(model);
    this.byMethods = byMethods;
    this.assimilation = assimilation;
    this.experiment = experiment;
    this.stretches = stretches;
    this.random = random;
    this.findings = findings;
  }

  @Override
  public Surrogate surrogate() {
    return replay.isPresent() ? replay.get() : model;
  }

  @Override
  public Problem problem() {
    return experiment.problem();
  }

  @Override
  public List<HeldOut> heldOut(int count, int steps) {
    if (count < 1 || steps < 0) {
      throw new IllegalArgumentException(
          "cannot hold out " + count + " stretches of " + steps + " steps");
    }
    IntFunction<List<HeldOut>> upTo = length -> stretches.of(count, length);
    return replay.isPresent() ? replay.get().heldOut(upTo, steps) : upTo.apply(steps);
  }

  @Override
  public boolean hasAnalyses() {
    return assimilation.isPresent();
  }

  @Override
  public Analyses analyses() {
    return run().analyses();
  }

  @Override
  public Series analysedState() {
    return run().state();
  }

  synchronized AnalysedRun run() {
    if (assimilationFailure != null) {
      throw assimilationFailure;
    }
    if (run == null) {
      try {
        run = twin().assimilate(assimilation.orElseThrow(), model);
        run.analyses().report(findings);
        new AnalysisFindings(run).report(findings);
      } catch (RuntimeException failure) {
        assimilationFailure = failure;
        throw failure;
      }
    }
    return run;
  }

  @Override
  public Series analysedTruth(int extraSteps) {
    return twin().assimilatedTruth(model, assimilation.orElseThrow().length() + extraSteps);
  }

  @Override
  public RandomSource random() {
    return random;
  }

  @Override
  public Findings findings() {
    return findings;
  }

  @Override
  public SharedWork sharedByMetrics() {
    return byMetrics;
  }

  @Override
  public SharedWork sharedByMethods() {
    return byMethods;
  }

  /** Only a study of a system can have an assimilation block. */
  private TwinExperiment twin() {
    if (assimilation.isPresent() && experiment instanceof TwinExperiment twin) {
      return twin;
    }
    throw new InvalidInputException("the method has no assimilation block");
  }
}
