package org.rafda.api.model;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.Workers;
import org.rafda.api.report.Findings;

/** All that a learner is given for one run. It is immutable, with no truth or validation data. */
public final class Training {
  /** The purpose of the stream from which features are drawn, the same for every method. */
  public static final String FEATURES = "features";

  private Problem problem;
  private List<Series> trajectories;
  private RandomSource random;
  private Workers workers = Workers.serial();
  private Findings findings = Findings.ignored();
  private DoubleConsumer progress = fraction -> {};
  private Checkpoints checkpoints = Checkpoints.none();
  private SharedWork shared = SharedWork.none();

  private Training(Problem problem, List<Series> trajectories, RandomSource random) {
    this.problem = problem;
    this.trajectories = List.copyOf(trajectories);
    this.random = random;
  }

  /** Returns a run on one thread that reports nothing and keeps no checkpoints. */
  public static Training of(Problem problem, List<Series> trajectories, RandomSource random) {
    return new Training(problem, trajectories, random);
  }

  /** Returns a copy, which is changed before anything else can see it. */
  private Training with(Consumer<Training> change) {
    Training copy = new Training(problem, trajectories, random);
    copy.workers = workers;
    copy.findings = findings;
    copy.progress = progress;
    copy.checkpoints = checkpoints;
    copy.shared = shared;
    change.accept(copy);
    return copy;
  }

  /** Returns this run on other rows, which its problem then describes. It shares no work. */
  public Training withTrajectories(List<Series> value) {
    Problem rows = Problem.of(value);
    Problem spaced = rows.isEven() ? problem.withEvenRows() : problem.withUnevenRows();
    Training resized = withProblem(spaced.withRows(rows.rows()));
    return resized.with(copy -> copy.trajectories = List.copyOf(value));
  }

  /** Returns this run with another problem. It shares no work. */
  public Training withProblem(Problem value) {
    return withShared(SharedWork.none()).with(copy -> copy.problem = value);
  }

  /** Returns this run with other random streams. It shares no work. */
  public Training withRandom(RandomSource value) {
    return withShared(SharedWork.none()).with(copy -> copy.random = value);
  }

  /** Returns this run as a trial on the side: it reports nothing, and keeps no checkpoints. */
  public Training quiet() {
    return of(problem, trajectories, random).withWorkers(workers);
  }

  /** Returns this run with threads to use. */
  public Training withWorkers(Workers value) {
    return with(copy -> copy.workers = value);
  }

  /** Returns this run with a reader for its findings. */
  public Training withFindings(Findings value) {
    return with(copy -> copy.findings = value);
  }

  /** Returns this run with a listener for the fraction done. It may throw to stop the run. */
  public Training withProgress(DoubleConsumer value) {
    return with(copy -> copy.progress = value);
  }

  /** Returns this run with a place for checkpoints. */
  public Training withCheckpoints(Checkpoints value) {
    return with(copy -> copy.checkpoints = value);
  }

  /** Returns this run with results that other methods share. */
  public Training withShared(SharedWork value) {
    return with(copy -> copy.shared = value);
  }

  /** Returns the columns, the noise and whatever else is known beside the values. */
  public Problem problem() {
    return problem;
  }

  /** Returns the noisy series: at least one, all with the same columns. */
  public List<Series> trajectories() {
    return trajectories;
  }

  /** Returns the only randomness that a learner may use. */
  public RandomSource random() {
    return random;
  }

  /** Returns the threads that the learner may use. */
  public Workers workers() {
    return workers;
  }

  /** Returns where curves, tables and warnings go. */
  public Findings findings() {
    return findings;
  }

  /** Returns where to report the fraction done, from 0 to 1. */
  public DoubleConsumer progress() {
    return progress;
  }

  /** Returns where a long run keeps its state. */
  public Checkpoints checkpoints() {
    return checkpoints;
  }

  /** Returns results that other methods share. */
  public SharedWork shared() {
    return shared;
  }
}
