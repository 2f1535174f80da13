package org.rafda.estimators.internal.covariance;

import jakarta.inject.Inject;
import java.util.stream.IntStream;
import org.rafda.estimators.internal.cycle.CyclingEstimator;
import org.rafda.estimators.internal.cycle.Estimates;
import org.rafda.estimators.internal.cycle.GaussNewton;
import org.rafda.estimators.internal.cycle.Gaussian;
import org.rafda.estimators.internal.cycle.ModelStep;
import org.rafda.estimators.internal.cycle.Observations;
import org.rafda.estimators.internal.cycle.Run;
import org.rafda.estimators.internal.cycle.RunSettings;
import org.rafda.numerics.Dense;

/**
 * Kalman's analysis of each row by itself, with the climate in place of a forecast (Gandin 1963).
 * It shows what an estimator gains by its dynamics.
 */
public sealed class OptimalInterpolation extends CyclingEstimator {
  /** The climate alone, with no observation: the score of an estimator that has no skill. */
  public static final class Unobserved extends OptimalInterpolation {
    @Inject
    Unobserved(RunSettings settings) {
      super(settings);
    }

    @Override
    Gaussian analyse(GaussNewton kalman, Gaussian climate) {
      return climate;
    }
  }

  @Inject
  OptimalInterpolation(RunSettings settings) {
    super(settings, "the model's climate is not that of the data");
  }

  Gaussian analyse(GaussNewton kalman, Gaussian climate) {
    return kalman.analyse(climate);
  }

  @Override
  protected void cycle(Run run, Estimates estimates) {
    Gaussian climate = Climate.of(run);
    Observations observations = new Observations(run);
    GaussNewton kalman = new GaussNewton(observations, estimates);
    // One state is stepped for the sake of its bookkeeping, such as the time.
    double[][] clock = run.firstMembers(1);
    ModelStep model = ModelStep.plain(run, 1);
    int[] estimated = run.estimated();
    estimates.add(0, run.prior());
    for (int cycle = 1; cycle <= run.last(); cycle++) {
      model.advance(clock, cycle);
      IntStream.of(estimated).forEach(entry -> clock[entry][0] = climate.mean()[entry]);
      Gaussian background = new Gaussian(Dense.transpose(clock)[0], climate.root());
      estimates.add(
          cycle, observations.read(cycle, background) ? analyse(kalman, background) : background);
    }
  }
}
