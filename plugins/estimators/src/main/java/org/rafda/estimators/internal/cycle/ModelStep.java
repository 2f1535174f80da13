package org.rafda.estimators.internal.cycle;

import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.model.Surrogate;
import org.rafda.statespace.ensemble.ModelNoise;

/**
 * The model's step to a row, on a batch of a fixed size. One thread uses it.
 *
 * <p>The model's error is the user's {@code model-noise}, or else the model's own: its variances,
 * and the noise that drives it if it is stochastic.
 */
@FunctionalInterface
public interface ModelStep {
  /** Steps a batch from the row before to a row. */
  void advance(double[][] states, int row);

  /** Returns the step without the model's error. */
  static ModelStep plain(Run run, int points) {
    Surrogate surrogate = run.model().surrogate();
    return along(run, points, surrogate::propagator, surrogate::propagator);
  }

  /**
   * Returns the step in which each point draws its own error.
   *
   * @param uncertain whether each also draws its own learned weights
   */
  static ModelStep noisy(Run run, int points, boolean uncertain, RandomGenerator random) {
    Surrogate surrogate = run.model().surrogate();
    ModelStep step =
        uncertain || run.isStochastic()
            ? along(
                run, points, n -> surrogate.sampler(n, random), f -> surrogate.sampler(f, random))
            : plain(run, points);
    ModelNoise noise = new ModelNoise(run.errorVariances(), points);
    Forcing forcing = Forcing.of(1);
    return (states, row) -> {
      step.advance(states, row);
      forcing.set(0, run.observed(), row);
      noise.addTo(states, forcing.length(0), random);
      surrogate.refreshBookkeeping(states);
    };
  }

  private static ModelStep along(
      Run run, int points, IntFunction<Propagator> free, Function<Forcing, Propagator> forced) {
    Forcing forcing = Forcing.of(1);
    Propagator propagator =
        run.model().surrogate().isDriven() || !run.observed().isEven()
            ? forced.apply(forcing.select(points, point -> 0))
            : free.apply(points);
    return (states, row) -> {
      forcing.set(0, run.observed(), row);
      propagator.advance(states);
    };
  }
}
