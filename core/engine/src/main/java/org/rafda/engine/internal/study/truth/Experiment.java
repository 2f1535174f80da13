package org.rafda.engine.internal.study.truth;

import java.util.List;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;

/** One realisation's data, as one method observes it. */
public interface Experiment {
  /** Gives stretches to forecast, with starts in the form that one surrogate takes. */
  interface Stretches {
    List<HeldOut> of(int count, int steps);
  }

  /** Returns what a learner is told about the series. */
  Problem problem();

  /** Returns the noisy series: all that a learner may see. */
  List<Series> training();

  /** Returns what metrics are to score for the surrogate that a learner returned. */
  Surrogate scored(Surrogate learned);

  /** Returns the stretches for a scored surrogate, which a learner made in the given run. */
  Stretches heldOut(Surrogate scored, Learner learner, Training training);
}
