package org.rafda.engine.internal.study.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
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
import org.rafda.engine.internal.study.plan.Method;
import org.rafda.engine.internal.study.result.Outcome;
import org.rafda.engine.internal.study.result.Reading;
import org.rafda.engine.internal.study.truth.AnalysedRun;
import org.rafda.engine.internal.study.truth.Experiment;

/** One trial: train on the noisy series, then let each metric score the surrogate. */
final class TrialRun {
  private final Trial trial;
  private final Method method;
  private final Sharing sharing;
  private final StudyProgress progress;
  private final Thread thread = Thread.currentThread();
  private final CollectedFindings findings;
  private final Experiment experiment;
  private final List<Reading> readings = new ArrayList<>();
  private boolean repeatable = true;

  /** The results that a trial has in common with its neighbours. */
  record Sharing(SharedResults sameTruth, SharedResults sameFeatures) {}

  /** What a plugin's code threw. Its message is fit for one cell of the {@code status} column. */
  private static final class Failure extends Exception {
    Failure(Throwable cause) {
      super(status(cause).replaceAll("\\s+", " "), cause);
    }

    private static String status(Throwable cause) {
      if (cause instanceof OutOfMemoryError) {
        return "out of memory; use fewer threads or give Java more, and run again";
      }
      boolean explained =
          cause instanceof DivergenceException || cause instanceof InvalidInputException;
      return explained ? String.valueOf(cause.getMessage()) : cause.toString();
    }
  }

  TrialRun(Trial trial, Method method, Sharing sharing, StudyProgress progress) {
    this.trial = trial;
    this.method = method;
    this.sharing = sharing;
    this.progress = progress;
    // The report draws the first realisation alone.
    this.findings =
        trial.realisation() == 1
            ? new CollectedFindings()
            : CollectedFindings.warningsOf(Findings.ignored());
    this.experiment =
        method.experiment(trial.realisation(), sharing.sameTruth().chargedTo(new Stopwatch()));
  }

  Outcome run(Workers workers, TrialCheckpoints checkpoints) {
    Optional<Training> training = series().map(rows -> training(rows, workers));
    Stopwatch learning = new Stopwatch();
    Optional<Surrogate> surrogate = training.flatMap(rows -> learn(rows, checkpoints, learning));
    double trainSeconds = learning.seconds() + checkpoints.earlierSeconds();
    Stopwatch scoring = new Stopwatch();
    surrogate.ifPresent(learned -> score(evaluation(learned, training.orElseThrow(), scoring)));
    return new Outcome(trial, readings, trainSeconds, scoring.seconds(), findings, repeatable);
  }

  /** Trains and assimilates as {@link #run} does, and scores nothing. */
  AnalysedRun analyse() {
    Training training = training(experiment.training(), Workers.serial());
    return evaluation(method.learner().learn(training), training, new Stopwatch()).run();
  }

  /** A system that cannot be simulated even once is a mistake in the study, and stops it. */
  private Optional<List<Series>> series() {
    try {
      return Optional.of(
          trial.realisation() == 1 ? experiment.training() : attempt(experiment::training));
    } catch (Failure failure) {
      // Whichever trial meets that mistake first, none may be stored as a mere failure.
      method.experiment(1, SharedWork.none()).training();
      method.metrics().forEach((label, metric) -> fail(label, metric, failure, false));
      return Optional.empty();
    }
  }

  private Optional<Surrogate> learn(Training plain, TrialCheckpoints checkpoints, Stopwatch watch) {
    Training training =
        plain
            .withFindings(findings)
            .withProgress(this::advance)
            .withCheckpoints(checkpoints)
            .withShared(sharing.sameFeatures().chargedTo(watch));
    try {
      return Optional.of(attempt(() -> learnAndReport(training)));
    } catch (Failure failure) {
      method.metrics().forEach((label, metric) -> fail(label, metric, failure, true));
      return Optional.empty();
    }
  }

  private Surrogate learnAndReport(Training training) {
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

  private TrialEvaluation evaluation(Surrogate learned, Training training, Stopwatch watch) {
    Surrogate model = experiment.scored(learned);
    return new TrialEvaluation(
        model,
        method.assimilation(),
        experiment.calibratedFor(model, method.learner(), training),
        method.draws(trial.realisation()).forMetrics(),
        findings,
        sharing.sameTruth().chargedTo(watch));
  }

  private void score(Evaluation evaluation) {
    for (Map.Entry<String, Metric> metric : method.metrics().entrySet()) {
      String label = metric.getKey();
      try {
        for (Score score : attempt(() -> checked(metric.getValue().score(evaluation)))) {
          record(
              label,
              score,
              true,
              Double.isFinite(score.value()) ? Reading.OK : "the score is not finite");
        }
      } catch (Failure failure) {
        fail(label, metric.getValue(), failure, failure.getCause() instanceof DivergenceException);
      }
    }
  }

  /** Only where the method is to blame does a failure get a value, such as a forecast time of 0. */
  private void fail(String label, Metric metric, Failure failure, boolean methodToBlame) {
    List<Score> scores;
    try {
      scores = attempt(() -> checked(metric.scoreFailure(experiment.problem())));
    } catch (Failure again) {
      scores = List.of(Score.of(Double.NaN));
    }
    boolean counts = methodToBlame && !(failure.getCause() instanceof OutOfMemoryError);
    scores.forEach(score -> record(label, score, counts, String.valueOf(failure.getMessage())));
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

  private <T> T attempt(Supplier<T> work) throws Failure {
    try {
      return Objects.requireNonNull(work.get(), "a component returned null");
    } catch (RuntimeException
        | LinkageError
        | AssertionError
        | StackOverflowError
        | OutOfMemoryError cause) {
      stopIfAsked();
      repeatable &= !(cause instanceof OutOfMemoryError || cause instanceof LinkageError);
      progress.failed(trial, cause);
      throw new Failure(cause);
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
