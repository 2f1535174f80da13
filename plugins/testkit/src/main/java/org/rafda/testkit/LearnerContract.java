package org.rafda.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.rafda.api.Covariance;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.Workers;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.store.Format;
import org.rafda.numerics.RandomStreams;
import org.rafda.numerics.Vectors;

/**
 * A learner repeats with its seed however its tasks are scheduled, and its model can be saved. The
 * data are 300 rows of a point that circles the origin, with noise of variance 10⁻⁴.
 */
public abstract class LearnerContract {
  private static final int ROWS = 300;
  private static final double TURN = 0.3;
  private static final double NOISE = 0.01;

  /** Runs tasks from the last to the first. */
  static final Workers BACKWARDS =
      (tasks, task) -> Workers.serial().forEach(tasks, i -> task.accept(tasks - 1 - i));

  private static final Series SERIES = circle();

  /** For a test class to extend. */
  protected LearnerContract() {}

  /** Returns the learner under test. */
  protected abstract Learner learner();

  /** Returns the formats that read what its model writes, those of the model's parts included. */
  protected abstract List<Format> formats();

  @Test
  void forecastsBetterThanPersistence() {
    double[] next = forecast(learner().learn(training(Workers.serial())));
    double error =
        Math.hypot(next[0] - StrictMath.cos(TURN * ROWS), next[1] - StrictMath.sin(TURN * ROWS));
    assertThat(error).as("the error after one step of length %s", TURN).isLessThan(TURN / 2);
  }

  @Test
  void equalSeedsGiveEqualModelsInAnyOrderOfTasks() {
    Learner learner = learner();
    assertThat(forecast(learner.learn(training(BACKWARDS))))
        .containsExactly(forecast(learner.learn(training(Workers.serial()))));
  }

  @Test
  void itsModelIsTheSameOnceSavedAndRead() {
    Surrogate model = learner().learn(training(Workers.serial()));
    assertThat(forecast(MemoryFile.reload(model, Surrogate.class, formats())))
        .containsExactly(forecast(model));
  }

  static Training training(Workers workers) {
    Problem problem = Problem.of(List.of(SERIES)).withNoise(Covariance.scalar(2, NOISE * NOISE));
    return Training.of(problem, List.of(SERIES), RandomStreams.of(2, 1)).withWorkers(workers);
  }

  private double[] forecast(Surrogate model) {
    double[][] state = Batches.single(model.startAfter(SERIES));
    model.propagator(1).advance(state);
    return Vectors.of(model.variables(), v -> state[model.position(v)][0]);
  }

  private static Series circle() {
    RandomGenerator random = Batches.random(1);
    double[][] rows = new double[ROWS][2];
    for (int n = 0; n < ROWS; n++) {
      rows[n][0] = random.nextGaussian(StrictMath.cos(TURN * n), NOISE);
      rows[n][1] = random.nextGaussian(StrictMath.sin(TURN * n), NOISE);
    }
    return Series.of(rows);
  }
}
