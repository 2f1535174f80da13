package org.rafda.estimators.internal.covariance;

import org.rafda.api.DivergenceException;
import org.rafda.estimators.internal.cycle.Gaussian;
import org.rafda.estimators.internal.cycle.ModelStep;
import org.rafda.estimators.internal.cycle.Run;
import org.rafda.numerics.Dense;

/** The mean and the covariance of the model's own free runs. No truth enters them. */
final class Climate {
  private static final int RUNS = 32;

  /** The times at which each run is sampled, over its last four fifths. */
  private static final int SAMPLES = 200;

  /** The runs are as long as the assimilation's settings say, within these numbers of steps. */
  private static final int SHORTEST = 2000;

  private static final int LONGEST = 20_000;

  private Climate() {}

  static Gaussian of(Run run) {
    // Inputs are known only as far as the rows go.
    int steps =
        run.model().surrogate().isDriven()
            ? Math.max(1, run.last())
            : Math.min(LONGEST, Math.max(SHORTEST, run.settings().cycles()));
    double[][] states = run.firstMembers(RUNS);
    ModelStep model = ModelStep.noisy(run, RUNS, false, run.random().stream("climate"));
    double[][] sample = new double[states.length][SAMPLES * RUNS];
    int[] estimated = run.estimated();
    for (int k = 0, step = 0; k < SAMPLES; k++) {
      while (step < steps * (0.2 + 0.8 * k / SAMPLES)) {
        model.advance(states, ++step);
      }
      if (!Dense.isFinite(states)) {
        throw new DivergenceException(
            step,
            "a free run of the model is no longer finite, so it has no climatological covariance",
            "use an estimator that needs none, such as ensemble or extended-kalman");
      }
      for (int entry : estimated) {
        System.arraycopy(states[entry], 0, sample[entry], k * RUNS, RUNS);
      }
    }
    return Gaussian.of(sample).squared();
  }
}
