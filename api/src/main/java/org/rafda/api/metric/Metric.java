package org.rafda.api.metric;

import java.util.List;
import java.util.OptionalDouble;
import org.rafda.api.Checked;
import org.rafda.api.Problem;

/** Scores a surrogate against held-out data. YAML key: {@code metrics}. */
@FunctionalInterface
public interface Metric extends Checked {
  /** Returns one scalar score, or one for each lead time or bin, in a fixed order. */
  List<Score> score(Evaluation evaluation);

  /** Returns the scores of a trial with no model. NaN, the default, leaves it out of the mean. */
  default List<Score> scoreFailure(Problem problem) {
    return List.of(Score.of(Double.NaN));
  }

  /** Tells whether it calls {@link Evaluation#analyses}, which needs {@code assimilation}. */
  default boolean needsAssimilation() {
    return false;
  }

  /**
   * A request to {@link Evaluation#heldOut}.
   *
   * @param count the number of segments
   * @param steps the steps in each
   */
  record Stretches(int count, int steps) {}

  /** Returns the most held-out truth that it asks for, which counts towards a trial's memory. */
  default Stretches stretches(Problem problem) {
    return new Stretches(0, 0);
  }

  /** Returns the unit of its values, for tables and axes; empty if there is none. */
  default String unit() {
    return "";
  }

  /**
   * Returns the best possible score: 0 for an error, infinity where more is always better. A report
   * ranks methods by their nearness to it, and leaves a metric that has none unranked.
   */
  default OptionalDouble ideal() {
    return OptionalDouble.empty();
  }

  /** Returns what {@link Score#at} measures. */
  default String axis() {
    return "lead time";
  }
}
