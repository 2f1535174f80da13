package org.rafda.estimators.internal.cycle;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.statespace.ensemble.ModelNoise;

/**
 * The model's step to a row, on a batch of a fixed size. One thread uses it.
 *
 * <p>The model's error is the user's {@code model-noise}, or else the model's own: its variances,
 * and the noise that drives it if it is stochastic.
 */
public final class ModelStep {
  private final Run run;
  private final Surrogate surrogate;
  private final Forcing forcing = Forcing.of(1);
  private final Propagator propagator;
  private final ModelNoise noise;
  private final @Nullable RandomGenerator random;

  private ModelStep(Run run, int points, @Nullable RandomGenerator random, boolean samples) {
    this.run = run;
    this.random = random;
    surrogate = run.model().surrogate();
    Forcing shared = forcing.select(points, point -> 0);
    boolean forced = surrogate.isDriven() || !run.observed().isEven();
    if (random != null && samples) {
      propagator = forced ? surrogate.sampler(shared, random) : surrogate.sampler(points, random);
    } else {
      propagator = forced ? surrogate.propagator(shared) : surrogate.propagator(points);
    }
    double[] variances = errorVariances(run);
    int[] noisy = IntStream.range(0, variances.length).filter(i -> variances[i] > 0).toArray();
    noise =
        new ModelNoise(noisy, IntStream.of(noisy).mapToDouble(i -> variances[i]).toArray(), points);
  }

  /** Returns the step without the model's error. */
  public static ModelStep plain(Run run, int points) {
    return new ModelStep(run, points, null, false);
  }

  /** Returns the step in which each point draws its own error. */
  public static ModelStep noisy(Run run, int points, RandomGenerator random) {
    return new ModelStep(run, points, random, isStochastic(run));
  }

  /** Returns the step in which each point draws its own error, and its own learned weights. */
  public static ModelStep uncertain(Run run, int points, RandomGenerator random) {
    return new ModelStep(run, points, random, true);
  }

  /** Tells whether the model's error includes noise that only its sampler knows. */
  public static boolean isStochastic(Run run) {
    return run.settings().modelNoise() == 0 && run.model().surrogate().isStochastic();
  }

  /** Tells whether the model has any error. */
  public static boolean hasError(Run run) {
    return isStochastic(run) || Arrays.stream(errorVariances(run)).anyMatch(q -> q > 0);
  }

  /** Returns the variance of the noise that is added to each entry in one interval. */
  public static double[] errorVariances(Run run) {
    StateSpaceModel model = run.model();
    double[] variances = new double[model.surrogate().dimension()];
    if (run.settings().modelNoise() == 0) {
      Arrays.setAll(variances, model::modelError);
    } else {
      IntStream.of(model.reported())
          .forEach(i -> variances[i] = run.inModelUnits(run.settings().modelNoise(), i));
    }
    return variances;
  }

  /** Steps a batch from the row before to a row. */
  public void advance(double[][] states, int row) {
    forcing.set(0, run.observed(), row);
    propagator.advance(states);
    if (random != null) {
      noise.addTo(states, forcing.length(0), random);
      surrogate.refreshBookkeeping(states);
    }
  }
}
