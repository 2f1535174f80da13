package org.rafda.paper.internal.rafda;

import java.util.function.BiFunction;
import java.util.function.ObjIntConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.model.Features;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.ObservationModel;
import org.rafda.statespace.ensemble.ModelNoise;
import org.rafda.statespace.features.FeatureBatch;
import org.rafda.statespace.wiring.SiteReadOut;
import org.rafda.statespace.wiring.WiredPropagator;

/**
 * What {@link RafdaRun} needs to know of the model that it learns.
 *
 * @param window the rows that a start takes
 * @param observed the entry of a state that each column observes
 * @param observation the same, with the noise and the tapers
 * @param error what is added to the members for the model's error
 * @param forecast makes the step of the members, each with its own weights
 * @param start draws the states at the first rows of a trajectory, given its index
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record EnsembleModel(
    int window,
    int[] observed,
    ObservationModel observation,
    ModelNoise error,
    BiFunction<AugmentedEnsemble, Forcing, Propagator> forecast,
    ObjIntConsumer<RandomGenerator> start) {
  /** Returns that of a model form and its features. */
  static EnsembleModel of(
      RafdaSettings settings,
      Wiring wiring,
      Features features,
      RafdaState state,
      Training training) {
    int[] newest =
        IntStream.range(wiring.dimension() - wiring.variables(), wiring.dimension()).toArray();
    return new EnsembleModel(
        wiring.window(),
        newest,
        settings.scheme().observe(newest, state.noise(), training.problem(), wiring),
        new ModelNoise(
            newest, settings.modelErrors(training.problem(), state.noise()), state.members()),
        wired(wiring, features, training),
        (random, k) -> state.start(training.trajectories().get(k), random));
  }

  /** Returns this with another variance of each observed entry's model error. */
  EnsembleModel withErrors(double[] variances, int members) {
    return new EnsembleModel(
        window,
        observed,
        observation,
        new ModelNoise(observed, variances, members),
        forecast,
        start);
  }

  /** Returns this with another step. */
  EnsembleModel with(BiFunction<AugmentedEnsemble, Forcing, Propagator> step) {
    return new EnsembleModel(window, observed, observation, error, step, start);
  }

  /**
   * Returns the step of a wiring, which takes its pass over the weights together with their update.
   */
  static BiFunction<AugmentedEnsemble, Forcing, Propagator> wired(
      Wiring wiring, Features features, Training training) {
    return (ensemble, forcing) ->
        WiredPropagator.of(
            wiring,
            new SiteReadOut(
                wiring,
                new FeatureBatch(features, forcing.points(), training.workers()),
                ensemble::addReadOut,
                forcing),
            forcing);
  }
}
