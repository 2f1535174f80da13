package org.rafda.engine.internal.study.truth;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.model.Calibration;
import org.rafda.api.model.Fold;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.Learner;
import org.rafda.api.model.SharedWork;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.report.Findings;
import org.rafda.engine.internal.model.Encoding;
import org.rafda.engine.internal.model.Mask;
import org.rafda.engine.internal.model.Measurements;
import org.rafda.engine.internal.settings.Observations;

/** Measured trajectories, and the way in which they are cut into training and held-out rows. */
public final class MeasuredSource implements Source {
  private final List<Series> trajectories;
  private final Observations observations;
  private final DataSettings settings;
  private final Calibration calibration;
  private final Optional<Mask> mask;
  private final Problem largest;

  /**
   * Takes the observed columns of some trajectories.
   *
   * @param calibration what chooses how forecasts start, as it does for a fit
   * @throws InvalidInputException if a fold has nothing to learn from or nothing to forecast
   */
  public MeasuredSource(
      List<Series> measured,
      Observations observations,
      DataSettings settings,
      Calibration calibration,
      Objections objections) {
    observations.refuseSampling(objections);
    int[] observed = observations.observed(measured.get(0).columns(), objections);
    double interval = observations.dt().orElse(measured.get(0).interval());
    Measurements all =
        Measurements.of(measured).map(series -> series.select(observed).withInterval(interval));
    mask = Mask.of(all, Findings.ignored());
    trajectories = mask.map(points -> all.map(points::select)).orElse(all).trajectories();
    this.observations = observations;
    this.settings = settings;
    this.calibration = calibration;
    for (int fold = 1; fold <= folds(); fold++) {
      Fold cut = settings.fold(trajectories, fold);
      if (cut.training().isEmpty() || cut.origins(1).isEmpty()) {
        throw new InvalidInputException(
            "held-out and folds leave fold %s of these %s rows with nothing to learn from or nothing to forecast"
                .formatted(fold, Problem.of(trajectories).rows()));
      }
    }
    cut(1, objections); // The fewest rows, which may be too few.
    this.largest = cut(folds(), objections).problem();
  }

  @Override
  public Problem problem() {
    return largest;
  }

  @Override
  public Footprint footprint(Optional<Assimilation> assimilation) {
    return new Footprint(
        2L * Double.BYTES * Problem.of(trajectories).rows() * largest.variables(), "data.rows");
  }

  @Override
  public int folds() {
    return settings.folds();
  }

  @Override
  public Experiment experiment(Draws draws, SharedWork shared) {
    return cut(draws.realisation(), (key, reason) -> {});
  }

  /** Whatever is estimated here, the noise and the scales, comes from the training rows alone. */
  private Experiment cut(int realisation, Objections objections) {
    Measurements before = Measurements.of(settings.fold(trajectories, realisation).training());
    Encoding.Prepared training =
        Encoding.prepare(before, mask, settings.choices(), Findings.ignored());
    Encoding encoding = training.encoding();
    List<Series> learned = training.data().trajectories();
    Problem plain = encoding.encode(observations.problem(learned, objections));
    List<Series> all =
        trajectories.stream().map(encoding::withoutOutliers).map(encoding::encode).toList();
    return new MeasuredExperiment(
        settings.horizon().map(plain::withHorizon).orElse(plain),
        learned.stream().map(encoding::encode).toList(),
        settings.fold(all, realisation),
        calibration,
        encoding.givenFloors());
  }

  /**
   * Measured trajectories, cut in time: learners see the rows before the cut, metrics those after.
   */
  private record MeasuredExperiment(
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
}
