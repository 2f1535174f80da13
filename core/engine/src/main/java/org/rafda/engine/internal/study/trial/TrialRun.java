package org.rafda.engine.internal.study.trial;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.rafda.api.DivergenceException;
import org.rafda.api.Series;
import org.rafda.api.Workers;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Score;
import org.rafda.api.model.SharedWork;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.report.Findings;
import org.rafda.api.run.Trial;
import org.rafda.engine.CollectedFindings;
import org.rafda.engine.internal.findings.EquationTables;
import org.rafda.engine.internal.study.plan.LabelledMetric;
import org.rafda.engine.internal.study.plan.Method;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.result.Reading;
import org.rafda.engine.internal.study.truth.AnalysedRun;
import org.rafda.engine.internal.study.truth.Experiment;
import org.rafda.engine.internal.study.truth.Replay;

/** One trial: train on the noisy series, then let each metric score the surrogate. */
final class TrialRun {
  private final Trial trial;
  private final Method method;
  private final Sharing sharing;
  private final Progress progress;
  private final Thread thread = Thread.currentThread();
  private final CollectedFindings collected = new CollectedFindings();
  private final Findings findings;
  private final Experiment experiment;
  private final List<Reading> readings = new ArrayList<>();
  private boolean repeatable = true;

  /** The results that a trial has in common with its neighbours. */
  record Sharing(SharedResults sameTruth, SharedResults sameFeatures) {}

  TrialRun(Trial trial, Method method, Sharing sharing, Progress progress) {
    this.trial = trial;
    this.method = method;
    this.sharing = sharing;
    this.progress = progress;
    this.findings = trial.realisation() == 1 ? collected : new WarningsOnly(collected);
    this.experiment =
        method
            .source()
            .experiment(
                method.draws(trial.realisation()), sharing.sameTruth().chargedTo(new Stopwatch()));
  }

  Outcome run(Workers workers, TrialCheckpoints checkpoints) {
    // A system that cannot be simulated even once is a mistake in the study, and stops it.
    Attempt<List<Series>> series =
        trial.realisation() == 1
            ? Attempt.success(experiment.training())
            : attempt(experiment::training);
    if (!series.succeeded()) {
      // Whichever trial meets that mistake first, none may be stored as a mere failure.
      method.source().experiment(method.draws(1), SharedWork.none()).training();
    }
    Stopwatch training = new Stopwatch();
    Attempt<Surrogate> surrogate =
        series.then(rows -> attempt(() -> learn(rows, workers, checkpoints, training)));
    double trainSeconds = training.seconds() + checkpoints.earlierSeconds();
    Stopwatch scoring = new Stopwatch();
    surrogate.either(
        learned -> score(learned, training(series.orElse(List.of()), workers), scoring),
        cause -> method.metrics().forEach(metric -> fail(metric, cause, series.succeeded())));
    return new Outcome(trial, readings, trainSeconds, scoring.seconds(), collected, repeatable);
  }

  private Surrogate learn(
      List<Series> series, Workers workers, TrialCheckpoints checkpoints, Stopwatch watch) {
    Training training =
        training(series, workers)
            .withFindings(findings)
            .withProgress(this::advance)
            .withCheckpoints(checkpoints)
            .withShared(sharing.sameFeatures().chargedTo(watch));
    Surrogate surrogate = method.learner().learn(training);
    if (findings.wanted()) {
      EquationTables.report(surrogate, training.problem(), findings);
    }
    return surrogate;
  }

  private Training training(List<Series> series, Workers workers) {
    return Training.of(experiment.problem(), series, method.draws(trial.realisation()).forLearner())
        .withWorkers(workers);
  }

  /** Trains and assimilates as {@link #run} does, and scores nothing. */
  AnalysedRun analyse() {
    Training training = training(experiment.training(), Workers.serial());
    return evaluation(method.learner().learn(training), training, new Stopwatch()).run();
  }

  private TrialEvaluation evaluation(Surrogate learned, Training training, Stopwatch watch) {
    Surrogate surrogate = experiment.scored(learned);
    Experiment calibrated = experiment.calibratedFor(surrogate, method.learner(), training);
    Replay replay = surrogate.isDriven() ? new Replay(surrogate) : null;
    return new TrialEvaluation(
        replay == null ? surrogate : replay,
        method.assimilation(),
        replay == null ? calibrated : replay.of(calibrated),
        method.draws(trial.realisation()).forMetrics(),
        findings,
        sharing.sameTruth().chargedTo(watch));
  }

  private void score(Surrogate learned, Training training, Stopwatch watch) {
    Evaluation evaluation = evaluation(learned, training, watch);
    for (LabelledMetric metric : method.metrics()) {
      attempt(() -> checked(metric.metric().score(evaluation)))
          .either(
              scores -> scores.forEach(score -> readings.add(reading(metric, score))),
              cause -> fail(metric, cause, cause instanceof DivergenceException));
    }
  }

  private static List<Score> checked(List<Score> scores) {
    Set<OptionalDouble> places = new HashSet<>();
    if (scores.isEmpty() || !scores.stream().allMatch(score -> places.add(score.at()))) {
      throw new IllegalStateException(
          "a metric must give one score, or one for each lead time or bin");
    }
    return scores;
  }

  private static Reading reading(LabelledMetric metric, Score score) {
    return Double.isFinite(score.value())
        ? new Reading(metric.label(), score.at(), score.value(), Reading.OK)
        : new Reading(metric.label(), score.at(), Double.NaN, "the score is not finite");
  }

  /** Only where the method is to blame does a failure get a value, such as a forecast time of 0. */
  private void fail(LabelledMetric metric, Throwable cause, boolean methodToBlame) {
    List<Score> scores =
        attempt(() -> checked(metric.metric().scoreFailure(experiment.problem())))
            .orElse(List.of(Score.of(Double.NaN)));
    for (Score score : scores) {
      double value =
          methodToBlame && !(cause instanceof OutOfMemoryError) && Double.isFinite(score.value())
              ? score.value()
              : Double.NaN;
      readings.add(new Reading(metric.label(), score.at(), value, Failure.status(cause)));
    }
  }

  private void advance(double fraction) {
    stopIfAsked();
    progress.advanced(trial, fraction);
  }

  private <T> Attempt<T> attempt(Supplier<T> work) {
    try {
      return Attempt.success(work.get());
    } catch (RuntimeException
        | LinkageError
        | AssertionError
        | StackOverflowError
        | OutOfMemoryError cause) {
      stopIfAsked();
      repeatable &= !(cause instanceof OutOfMemoryError || cause instanceof LinkageError);
      progress.failed(trial, cause);
      return Attempt.failure(cause);
    }
  }

  /** A trial that is cut short has no outcome, or a resumed study would keep it as a failure. */
  private void stopIfAsked() {
    if (thread.isInterrupted()) {
      throw new CancellationException("the study was stopped");
    }
  }
}
