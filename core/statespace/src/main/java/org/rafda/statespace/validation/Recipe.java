package org.rafda.statespace.validation;

import java.util.Set;
import org.rafda.api.model.Learner;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.surrogates.AffineTransform;
import org.rafda.statespace.surrogates.Gaps;

/**
 * One way to learn.
 *
 * @param description its settings, in words for the user
 * @param learner what carries it out
 * @param extrapolates whether its models carry a trend on
 */
public record Recipe(String description, Learner learner, boolean extrapolates) {
  /** A learner that is given rows at their own times. */
  @FunctionalInterface
  public interface Timed extends Learner {
    @Override
    default boolean takesUnevenRows() {
      return true;
    }
  }

  /** Has uneven rows interpolated for a learner that needs even ones. */
  public Recipe {
    learner = learner.takesUnevenRows() ? learner : onEvenRows(learner);
  }

  /** Makes one whose models have no trend. */
  public Recipe(String description, Learner learner) {
    this(description, learner, false);
  }

  private static Timed onEvenRows(Learner learner) {
    return training ->
        learner.learn(
            training.problem().isEven()
                ? training
                : training.withTrajectories(
                    training.trajectories().stream().map(rows -> rows.resampled(0)).toList()));
  }

  /** Returns this recipe with short gaps in its training rows bridged. */
  public Recipe bridged() {
    return new Recipe(description + ", short gaps interpolated", Gaps.bridging(learner));
  }

  /** Returns this recipe with the steps of some columns learned in place of their values. */
  public Recipe differenced(Set<Integer> columns) {
    return columns.isEmpty()
        ? this
        : new Recipe(
            description + ", drifting columns differenced",
            AffineTransform.differencing(learner, columns));
  }

  /** Returns this recipe with only the later half of its rows to learn from. */
  public Recipe recent(String words) {
    Timed halved =
        training -> {
          long rows = Rows.count(training.trajectories());
          return learner.learn(
              training.withTrajectories(Rows.between(training.trajectories(), rows / 2, rows)));
        };
    return new Recipe(words, halved);
  }
}
