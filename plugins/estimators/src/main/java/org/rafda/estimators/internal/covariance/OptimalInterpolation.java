package org.rafda.estimators.internal.covariance;

import jakarta.inject.Inject;
import java.util.stream.IntStream;
import org.rafda.estimators.internal.cycle.Gaussian;
import org.rafda.estimators.internal.cycle.Run;
import org.rafda.estimators.internal.cycle.RunSettings;

/**
 * Kalman's analysis of each row by itself, with the climate in place of a forecast (Gandin 1963).
 * It shows what an estimator gains by its dynamics.
 */
public sealed class OptimalInterpolation extends LinearisedEstimator {
  /** The climate alone, with no observation: the score of an estimator that has no skill. */
  public static final class Unobserved extends OptimalInterpolation {
    @Inject
    Unobserved(RunSettings settings) {
      super(settings, /* iterations= */ 0);
    }
  }

  @Inject
  OptimalInterpolation(RunSettings settings) {
    this(settings, /* iterations= */ 1);
  }

  private OptimalInterpolation(RunSettings settings, int iterations) {
    super(settings, "the model's climate is not that of the data", /* lag= */ 0, iterations);
  }

  @Override
  Background background(Run run, TangentLinear model) {
    Gaussian climate = Climate.of(run);
    return (estimate, from, to) -> {
      // The step is taken for the sake of the bookkeeping, such as the time.
      double[] state = model.advance(estimate, from, to).mean();
      IntStream.of(run.estimated()).forEach(entry -> state[entry] = climate.mean()[entry]);
      return new Gaussian(state, climate.root());
    };
  }
}
