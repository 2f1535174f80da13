package org.rafda.engine.internal.study.truth;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.model.Calibration;
import org.rafda.api.model.Fold;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;

/**
 * Measured trajectories, cut in time: learners see the rows before the cut, metrics those after.
 */
record MeasuredExperiment(
    Problem problem,
    List<Series> training,
    Fold fold,
    Calibration calibration,
    Optional<double[]> floors)
    implements Experiment {
  @Override
  public Surrogate scored(Surrogate learned) {
    return floors.<Surrogate>map(least -> new Floored(learned, least)).orElse(learned);
  }

  /** Stretches start as a fit's forecasts would, and end where their trajectory does. */
  @Override
  public Stretches heldOut(Surrogate scored, Learner learner, Training run) {
    Supplier<Function<Series, double[]>> starts =
        Suppliers.memoize(() -> starts(scored, learner, run));
    return (count, steps) ->
        fold.origins(count).stream()
            .map(origin -> HeldOut.of(starts.get().apply(origin.past()), origin.truth(steps)))
            .toList();
  }

  private Function<Series, double[]> starts(Surrogate scored, Learner learner, Training run) {
    return scored instanceof Floored floored
        ? calibration.starts(floored.model, learner, run).andThen(floored::around)
        : calibration.starts(scored, learner, run);
  }
}
