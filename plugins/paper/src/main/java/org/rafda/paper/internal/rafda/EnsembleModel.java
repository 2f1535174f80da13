package org.rafda.paper.internal.rafda;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.Workers;
import org.rafda.api.model.Features;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.ObservationModel;
import org.rafda.statespace.features.FeatureBatch;
import org.rafda.statespace.wiring.SiteReadOut;

/**
 * What {@link RafdaRun} needs to know of the model that it learns. A state is a window of rows, and
 * the columns observe the first entries of the newest.
 *
 * @param errors the variance of the model's error in each entry of that row
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record EnsembleModel(ObservationModel observation, double[] errors, Step step, Start start) {
  /** Makes the step of the members, each with its own weights. */
  interface Step {
    Propagator of(AugmentedEnsemble ensemble, double[][][] weights, Forcing forcing);
  }

  /** Draws the states at the first rows of a trajectory. */
  interface Start {
    void draw(RafdaState state, int trajectory, RandomGenerator random);
  }

  /** Returns that of a model form. */
  static EnsembleModel of(
      RafdaSettings settings, Wiring wiring, Step step, Covariance noise, Training training) {
    int[] newest =
        IntStream.range(wiring.dimension() - wiring.variables(), wiring.dimension()).toArray();
    return new EnsembleModel(
        settings.scheme().observe(newest, noise, training.problem(), wiring),
        settings.modelErrors(training.problem(), noise),
        step,
        (state, k, random) -> state.start(training.trajectories().get(k), random));
  }

  /** Returns the step of a wiring, which reads the weights out in the pass that updates them. */
  static Step wired(Wiring wiring, Features features, Workers workers) {
    return (ensemble, weights, forcing) -> {
      FeatureBatch batch = new FeatureBatch(features, forcing.points(), workers);
      return new SiteReadOut(wiring, batch, ensemble::addReadOut, forcing).propagator();
    };
  }
}
