package org.rafda.api.metric;

import java.util.List;
import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.model.SharedWork;
import org.rafda.api.model.Surrogate;
import org.rafda.api.report.Findings;

/** All that a metric is given for one trial. The engine implements it; it may gain methods. */
public interface Evaluation {
  /** Returns the model to score. */
  Surrogate surrogate();

  /** Returns the problem that it was learned for. */
  Problem problem();

  /**
   * Returns segments that the learner never saw, the same for every method.
   *
   * <p>From a system there are {@code count} clean ones of {@code steps} steps, and asking for more
   * steps extends the same segments. From a data file there may be fewer and shorter ones, and
   * their truth may have missing values.
   */
  List<HeldOut> heldOut(int count, int steps);

  /** Tells whether the method has an {@code assimilation} block. */
  boolean hasAnalyses();

  /** Returns the outcome of the method's {@code assimilation} block, which runs once a trial. */
  Analyses analyses();

  /** Returns the truth behind {@link #analyses}, and {@code extraSteps} beyond the last cycle. */
  Series analysedTruth(int extraSteps);

  /**
   * Returns the truth behind {@link Analyses#filtered}, column by column. A column that is no
   * variable of the system's state, such as a sensor's value, is missing throughout.
   *
   * @throws org.rafda.api.InvalidInputException if the model lacks a variable of that state
   */
  default Series analysedState() {
    return analysedTruth(0);
  }

  /** Returns the only randomness that a metric may use. */
  RandomSource random();

  /** Returns where curves and fields for the report go. */
  Findings findings();

  /** Returns results that the metrics of this trial need compute only once. */
  default SharedWork sharedByMetrics() {
    return SharedWork.none();
  }

  /**
   * Returns results that depend on the system, the interval and the realisation alone, and so serve
   * every method.
   */
  default SharedWork sharedByMethods() {
    return SharedWork.none();
  }
}
