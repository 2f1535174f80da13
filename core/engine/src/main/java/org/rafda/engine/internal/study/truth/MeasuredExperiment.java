package org.rafda.engine.internal.study.truth;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.filter.Assimilation;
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
    Optional<double[]> floors,
    Function<Surrogate, Function<Series, double[]>> starts)
    implements Experiment {

  /** Until it is calibrated, a forecast starts from the last rows as they were measured. */
  static Experiment of(
      Problem problem,
      List<Series> training,
      Fold fold,
      Calibration calibration,
      Optional<double[]> floors) {
    return new MeasuredExperiment(
        problem, training, fold, calibration, floors, surrogate -> surrogate::startAfter);
  }

  @Override
  public Surrogate scored(Surrogate learned) {
    return floors.<Surrogate>map(least -> new Floored(learned, least)).orElse(learned);
  }

  @Override
  public Experiment calibratedFor(Surrogate surrogate, Learner learner, Training training) {
    Supplier<Function<Series, double[]>> chosen =
        Suppliers.memoize(
            () ->
                surrogate instanceof Floored floored
                    ? calibration
                        .starts(floored.model(), learner, training)
                        .andThen(floored::around)
                    : calibration.starts(surrogate, learner, training));
    return new MeasuredExperiment(
        problem, this.training, fold, calibration, floors, same -> chosen.get());
  }

  /** Stretches end where their trajectory does. */
  @Override
  public List<HeldOut> heldOut(Surrogate surrogate, int count, int steps) {
    return fold.origins(count).stream()
        .map(
            origin -> HeldOut.of(starts.apply(surrogate).apply(origin.past()), origin.truth(steps)))
        .toList();
  }

  @Override
  public AnalysedRun assimilate(Assimilation assimilation, Surrogate surrogate) {
    throw noTruth();
  }

  @Override
  public Series assimilatedTruth(Surrogate surrogate, int steps) {
    throw noTruth();
  }

  private static InvalidInputException noTruth() {
    return new InvalidInputException(
        "assimilation is scored against a system's truth, which measured data lack");
  }
}
