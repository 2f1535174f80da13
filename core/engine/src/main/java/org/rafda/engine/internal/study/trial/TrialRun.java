package org.rafda.engine.internal.study.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Workers;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.model.SharedWork;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.report.Findings;
import org.rafda.api.run.Trial;
import org.rafda.engine.CollectedFindings;
import org.rafda.engine.internal.findings.EquationTables;
import org.rafda.engine.internal.study.folder.CheckpointFile;
import org.rafda.engine.internal.study.plan.Method;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.result.Reading;
import org.rafda.engine.internal.study.trial.TrialEvaluation.Analysis;
import org.rafda.engine.internal.study.truth.AnalysedRun;
import org.rafda.engine.internal.study.truth.Draws;
import org.rafda.engine.internal.study.truth.Experiment;
import org.rafda.engine.internal.study.truth.Replay;
import org.rafda.engine.internal.study.truth.TwinExperiment;

/** One trial: train on the noisy series, then let each metric score the surrogate. */
final class TrialRun {
  private final Trial trial;
  private final Method method;
  private final SharedResults sameTruth;
  private final StudyProgress progress;
  private final Thread thread = Thread.currentThread();
  private final CollectedFindings findings;
  private final Draws draws;
  private final Experiment experiment;
  private final List<Reading> readings = new ArrayList<>();
  private boolean repeatable = true;

  /** Takes also the results that it has in common with the trials that have its truth. */
  TrialRun(Trial trial, Method method, SharedResults sameTruth, StudyProgress progress) {
    this.trial = trial;
    this.method = method;
    this.sameTruth = sameTruth;
    this.progress = progress;
    // The report draws the first realisation alone.
    boolean drawn = trial.realisation() == 1;
    findings = drawn ? new CollectedFindings() : CollectedFindings.warningsOf(Findings.ignored());
    draws = method.draws(trial.realisation());
    experiment = method.source().experiment(draws, sameTruth.chargedTo(new Stopwatch()));
  }

  Outcome run(Workers workers, Optional<CheckpointFile> checkpoints, SharedResults sameFeatures) {
    // A system that cannot be simulated even once is a mistake in the study, and stops it.
    // Whichever trial meets that mistake first, none may be stored as a mere failure.
    Consumer<Throwable> unsimulated =
        cause -> {
          method.experiment(1, SharedWork.none()).training();
          failAll(cause, false);
        };
    Optional<Training> plain =
        attempt(this::training, unsimulated).map(it -> it.withWorkers(workers));
    Stopwatch learning = new Stopwatch();
    Optional<Surrogate> surrogate =
        plain
            .map(it -> it.withShared(sameFeatures.chargedTo(learning)))
            .map(it -> checkpoints.map(it::withCheckpoints).orElse(it))
            .flatMap(training -> attempt(() -> learn(training), cause -> failAll(cause, true)));
    double seconds =
        learning.seconds() + checkpoints.map(CheckpointFile::earlierSeconds).orElse(0.0);
    Stopwatch scoring = new Stopwatch();
    if (surrogate.isPresent()) {
      Evaluation evaluation = evaluation(surrogate.get(), plain.orElseThrow(), scoring);
      method.metrics().forEach((label, metric) -> score(label, metric, evaluation));
    }
    return new Outcome(trial, readings, seconds, scoring.seconds(), findings, repeatable);
  }

  /** Trains and assimilates as {@link #run} does, and scores nothing. */
  AnalysedRun analyse() {
    Training training = training().withWorkers(Workers.serial());
    return evaluation(method.learner().learn(training), training, new Stopwatch()).run();
  }

  private Training training() {
    return Training.of(experiment.problem(), experiment.training(), draws.forLearner());
  }

  private Surrogate learn(Training training) {
    Surrogate surrogate =
        method.learner().learn(training.withFindings(findings).withProgress(this::advance));
    if (findings.wanted()) {
      EquationTables.report(surrogate, training.problem(), findings);
    }
    return surrogate;
  }

  private TrialEvaluation evaluation(Surrogate learned, Training training, Stopwatch watch) {
    Surrogate model = experiment.scored(learned);
    return new TrialEvaluation(
        model.isDriven() ? new Replay(model) : model,
        experiment.problem(),
        experiment.heldOut(model, method.learner(), training),
        // The planner allows an assimilation only in a study of a system.
        method.assimilation().map(block -> new Analysis((TwinExperiment) experiment, block, model)),
        draws.forMetrics(),
        findings,
        new SharedResults().chargedTo(new Stopwatch()),
        sameTruth.chargedTo(watch));
  }

  private void score(String label, Metric metric, Evaluation evaluation) {
    Consumer<Throwable> failure =
        cause -> fail(label, metric, cause, cause instanceof DivergenceException);
    List<Score> scores =
        attempt(() -> checked(metric.score(evaluation)), failure).orElse(List.of());
    for (Score score : scores) {
      String status = Double.isFinite(score.value()) ? Reading.OK : "the score is not finite";
      record(label, score, true, status);
    }
  }

  private void failAll(Throwable cause, boolean methodToBlame) {
    method.metrics().forEach((label, metric) -> fail(label, metric, cause, methodToBlame));
  }

  /** Only where the method is to blame does a failure get a value, such as a forecast time of 0. */
  private void fail(String label, Metric metric, Throwable cause, boolean methodToBlame) {
    boolean counts = methodToBlame && !(cause instanceof OutOfMemoryError);
    attempt(() -> checked(metric.scoreFailure(experiment.problem())), again -> {})
        .orElse(List.of(Score.of(Double.NaN)))
        .forEach(score -> record(label, score, counts, status(cause).replaceAll("\\s+", " ")));
  }

  private static String status(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      return "out of memory; use fewer threads or give Java more, and run again";
    }
    boolean explained =
        cause instanceof DivergenceException || cause instanceof InvalidInputException;
    return explained ? String.valueOf(cause.getMessage()) : cause.toString();
  }

  private void record(String label, Score score, boolean counts, String status) {
    double value = counts && Double.isFinite(score.value()) ? score.value() : Double.NaN;
    readings.add(new Reading(label, score.at(), value, status));
  }

  private static List<Score> checked(List<Score> scores) {
    if (scores.isEmpty() || scores.stream().map(Score::at).distinct().count() < scores.size()) {
      throw new IllegalStateException(
          "a metric must give one score, or one for each lead time or bin");
    }
    return scores;
  }

  /** Returns the result of a plugin's code; or else nothing, once what it threw is handed on. */
  private <T> Optional<T> attempt(Supplier<T> work, Consumer<Throwable> failure) {
    try {
      return Optional.of(Objects.requireNonNull(work.get(), "a component returned null"));
    } catch (RuntimeException
        | LinkageError
        | AssertionError
        | StackOverflowError
        | OutOfMemoryError cause) {
      stopIfAsked();
      repeatable &= !(cause instanceof OutOfMemoryError || cause instanceof LinkageError);
      failure.accept(cause);
      progress.failed(trial, cause);
      return Optional.empty();
    }
  }

  private void advance(double fraction) {
    stopIfAsked();
    progress.advanced(trial, fraction);
  }

  /** A trial that is cut short has no outcome, or a resumed study would keep it as a failure. */
  private void stopIfAsked() {
    if (thread.isInterrupted()) {
      throw new CancellationException("the study was stopped");
    }
  }
}
