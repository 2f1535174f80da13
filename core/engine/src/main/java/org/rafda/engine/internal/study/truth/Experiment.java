package org.rafda.engine.internal.study.truth;

import java.util.List;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;

/** One realisation's data, as one method observes it. */
public interface Experiment {
  /** Returns what a learner is told about the series. */
  Problem problem();

  /** Returns the noisy series: all that a learner may see. */
  List<Series> training();

  /**
   * Returns this experiment with its held-out stretches started as the forecasts of a surrogate
   * would be, which a learner made in the given run.
   */
  default Experiment calibratedFor(Surrogate surrogate, Learner learner, Training training) {
    return this;
  }

  /** Returns what metrics are to score for the surrogate that a learner returned. */
  default Surrogate scored(Surrogate learned) {
    return learned;
  }

  /** Returns stretches to forecast, with starts in the form that a surrogate takes. */
  List<HeldOut> heldOut(Surrogate surrogate, int count, int steps);

  /** Cycles a filter on noisy observations of a trajectory that no learner saw. */
  AnalysedRun assimilate(Assimilation assimilation, Surrogate surrogate);

  /** Returns the surrogate's variables on the trajectory that {@link #assimilate} observes. */
  Series assimilatedTruth(Surrogate surrogate, int steps);
}
