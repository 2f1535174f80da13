package com.example.rafda;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.DivergenceException;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
import org.rafda.api.filter.Estimator;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.model.Surrogate;
import org.rafda.api.plugin.Setting;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.numerics.Dense;

/**
 * The cubature Kalman filter (Arasaratnam and Haykin 2009). It steps two points on each axis of the
 * covariance, and so needs neither derivatives nor random numbers.
 */
public final class CubatureFilter implements Estimator {
  /** The model's error, and the length of a study's run. */
  public record Settings(
      @Setting(help = "A variance added to the model's own error", defaultValue = "0", min = 0)
          double modelNoise,
      @Setting(help = "The number of cycles that are scored", defaultValue = "1000", min = 1)
          int cycles,
      @Setting(help = "The number of cycles before those", defaultValue = "100", min = 0)
          int burnIn) {}

  private final Settings settings;

  @Inject
  CubatureFilter(Settings settings) {
    this.settings = settings;
  }

  @Override
  public int length() {
    return settings.burnIn() + settings.cycles();
  }

  @Override
  public Analyses estimate(
      StateSpaceModel model, Series observed, Problem problem, RandomSource random) {
    Surrogate surrogate = model.surrogate();
    Belief belief = new Belief(model.guess(observed), model::guessVariance);
    Forcing forcing = Forcing.of(1);
    Propagator step = surrogate.propagator(forcing.select(2 * surrogate.dimension(), point -> 0));
    int[] reported = model.reported();
    double[][] means = new double[observed.rows()][reported.length];
    double[][] deviations = new double[observed.rows()][reported.length];
    for (int row = 0; row < observed.rows(); row++) {
      if (row > 0) {
        forcing.set(0, observed, row);
        double[][] points = belief.points();
        surrogate.refreshBookkeeping(points);
        step.advance(points);
        if (!Dense.isFinite(points)) {
          throw new DivergenceException(row, "the cubature points blew up", "raise model-noise");
        }
        belief.fit(points, entry -> forcing.length(0) * modelError(model, entry));
        belief.observe(model.measurement(), observed.row(row));
      }
      Arrays.setAll(means[row], v -> belief.mean(reported[v]));
      Arrays.setAll(deviations[row], v -> belief.deviation(reported[v]));
    }
    StateEstimates track = new StateEstimates(Series.of(means), Series.of(deviations));
    return new Result(settings.burnIn(), track, belief, surrogate);
  }

  private double modelError(StateSpaceModel model, int entry) {
    return model.surrogate().isBookkeeping(entry)
        ? 0
        : model.modelError(entry) + settings.modelNoise();
  }

  /** The last cycle's points are kept as an ensemble, so that a forecast can start from them. */
  private record Result(int burnIn, StateEstimates track, Belief last, Surrogate surrogate)
      implements Analyses {
    @Override
    public Series means() {
      return track.means().select(IntStream.range(0, surrogate.variables()).toArray());
    }

    @Override
    public Optional<StateEstimates> filtered() {
      return Optional.of(track);
    }

    @Override
    public List<Integer> keptCycles() {
      return List.of(track.means().rows() - 1);
    }

    @Override
    public double[][] ensemble(int cycle) {
      return last.points();
    }

    @Override
    public Propagator propagator(RandomGenerator random) {
      return surrogate.propagator(2 * surrogate.dimension());
    }
  }
}
