package org.rafda.engine.internal.study.truth;

import com.google.common.base.Suppliers;
import java.util.List;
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
    Fold fold,
    Calibration calibration,
    Function<Surrogate, Function<Series, double[]>> starts)
    implements Experiment {
  @Override
  public List<Series> training() {
    return fold.training();
  }

  /** Until it is calibrated, a forecast starts from the last rows as they were measured. */
  static Experiment of(Problem problem, Fold fold, Calibration calibration) {
    return new MeasuredExperiment(problem, fold, calibration, surrogate -> surrogate::startAfter);
  }

  @Override
  public Experiment calibratedFor(Surrogate surrogate, Learner learner, Training training) {
    Supplier<Function<Series, double[]>> chosen =
        Suppliers.memoize(() -> calibration.starts(surrogate, learner, training));
    return new MeasuredExperiment(problem, fold, calibration, same -> chosen.get());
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
