package org.rafda.engine.internal.study.trial;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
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

/** What one trial's metrics are given. */
record TrialEvaluation(
    Surrogate surrogate,
    Problem problem,
    Experiment.Stretches stretches,
    Optional<Analysis> analysis,
    RandomSource random,
    Findings findings,
    SharedWork sharedByMetrics,
    SharedWork sharedByMethods)
    implements Evaluation {
  /** A method's assimilation. It runs once, for the first metric that asks, even if it fails. */
  static final class Analysis {
    private final Supplier<AnalysedRun> work;
    private final IntFunction<Series> truth;
    private @Nullable AnalysedRun run;
    private @Nullable RuntimeException failure;

    Analysis(TwinExperiment twin, Assimilation assimilation, Surrogate model) {
      work = () -> twin.assimilate(assimilation, model);
      truth = extraSteps -> twin.assimilatedTruth(model, assimilation.length() + extraSteps);
    }

    private synchronized AnalysedRun run(Findings findings) {
      if (failure != null) {
        throw failure;
      }
      if (run == null) {
        try {
          run = work.get();
          run.analyses().report(findings);
          new AnalysisFindings(run).report(findings);
        } catch (RuntimeException e) {
          failure = e;
          throw e;
        }
      }
      return run;
    }
  }

  @Override
  public List<HeldOut> heldOut(int count, int steps) {
    if (count < 1 || steps < 0) {
      throw new IllegalArgumentException(
          "cannot hold out " + count + " stretches of " + steps + " steps");
    }
    IntFunction<List<HeldOut>> upTo = length -> stretches.of(count, length);
    return surrogate instanceof Replay replay ? replay.heldOut(upTo, steps) : upTo.apply(steps);
  }

  @Override
  public boolean hasAnalyses() {
    return analysis.isPresent();
  }

  @Override
  public Analyses analyses() {
    return run().analyses();
  }

  @Override
  public Series analysedState() {
    return run().state();
  }

  @Override
  public Series analysedTruth(int extraSteps) {
    return given().truth.apply(extraSteps);
  }

  AnalysedRun run() {
    return given().run(findings);
  }

  private Analysis given() {
    return analysis.orElseThrow(
        () -> new InvalidInputException("the method has no assimilation block"));
  }
}
