package org.rafda.engine.internal.study.truth;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.model.Learner;
import org.rafda.api.model.SharedWork;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.api.system.DynamicalSystem;

/**
 * One realisation of a simulated truth, observed with noise for training and without it for
 * scoring. Only training rows may be uneven.
 *
 * @param shared keeps the clean trajectories, so that each is simulated once however methods
 *     observe it
 */
public record TwinExperiment(Simulation simulation, Draws draws, SharedWork shared)
    implements Experiment {
  /** The rows kept before an origin. Models with windows up to this long meet the same origins. */
  static final int HISTORY = 256;

  /** The purpose of the trajectory that estimators are given. Its whole state is recorded. */
  private static final String ASSIMILATION = "assimilation";

  @Override
  public Problem problem() {
    return simulation.problem();
  }

  @Override
  public List<Series> training() {
    return List.of(simulation.observe(trainingTruth(), draws.source(Draw.NOISE)));
  }

  @Override
  public Surrogate scored(Surrogate learned) {
    boolean hasInputs = !simulation.system.inputs().isEmpty() || !problem().inputs().isEmpty();
    return learned.stepsSystemState() && hasInputs ? new SystemModel(learned, simulation) : learned;
  }

  @Override
  public Stretches heldOut(Surrogate scored, Learner learner, Training training) {
    return (count, steps) -> stretches("held-out", scored, count, steps);
  }

  /** Returns the surrogate's variables on the trajectory that {@link #assimilate} observes. */
  public Series assimilatedTruth(Surrogate surrogate, int steps) {
    return stretches(ASSIMILATION, surrogate, 1, steps).get(0).truth();
  }

  /** Cycles an estimator on noisy observations of a trajectory that no learner saw. */
  public AnalysedRun assimilate(Assimilation assimilation, Surrogate surrogate) {
    Trajectories batch = validation(ASSIMILATION, 1, surrogate);
    Series clean = batch.fromOrigin(batch.upTo(assimilation.length()).get(0));
    Series whole = batch.fromOrigin(batch.wholeUpTo(assimilation.length()).get(0));
    RandomSource random = draws.source(Draw.VALIDATION).child("assimilation");
    Series observed = simulation.observe(clean, random.child("observations"));

    boolean isSystem = surrogate.stepsSystemState();
    StateSpaceModel model = isSystem ? ofSystem(surrogate) : ofLearned(surrogate);
    List<String> reported =
        new ArrayList<>(isSystem ? simulation.variables() : problem().columns());
    reported.addAll(model.hidden());
    IntFunction<List<HeldOut>> upTo = steps -> stretches(ASSIMILATION, surrogate, 1, steps);
    Optional<Replay> replay = Optional.of(surrogate).filter(Surrogate::isDriven).map(Replay::new);
    HeldOut first =
        replay.map(it -> it.heldOut(upTo, assimilation.length())).orElse(upTo.apply(0)).get(0);
    StateSpaceModel cycled =
        replay.map(model::withSurrogate).orElse(model).withGuess(rows -> first.start());
    Set<String> state = simulation.system.stateVariables().keySet();
    return new AnalysedRun(
        assimilation.estimate(cycled, observed, simulation.even, random),
        observed,
        AnalysedRun.columnsOf(whole, reported, name -> true),
        state.stream().filter(name -> !simulation.isInput(name)).toList());
  }

  /**
   * A model of the system's whole state has variables that are not observed, and lies where the
   * system does.
   */
  private StateSpaceModel ofSystem(Surrogate surrogate) {
    DynamicalSystem system = simulation.system;

    Map<String, Integer> unresolved = new LinkedHashMap<>(system.stateVariables());
    system.variables().forEach(unresolved::remove);
    unresolved.values().removeIf(entry -> entry >= surrogate.dimension());
    StateSpaceModel model =
        StateSpaceModel.of(surrogate)
            .withMeasurement(simulation.observed, simulation.even)
            .withHidden(List.copyOf(unresolved.keySet()), Ints.toArray(unresolved.values()));
    return system.geometry().map(model::withGeometry).orElse(model);
  }

  /** A learned model lies where its columns do, and may name hidden variables of its own. */
  private StateSpaceModel ofLearned(Surrogate surrogate) {
    Problem problem = simulation.even;
    StateSpaceModel plain = StateSpaceModel.of(surrogate).withNoiseOf(problem);
    StateSpaceModel own = surrogate.stateSpace().orElse(plain);
    if (!own.hidden().isEmpty() && own.surrogate().dimension() == surrogate.dimension()) {
      // The study says how far to trust the model and the guess, as for any other learner.
      return own.withSurrogate(surrogate)
          .withNoiseOf(problem)
          .withModelError(plain::modelError)
          .withGuessVariance(plain::guessVariance);
    }
    int width = surrogate.variables();
    return problem
        .geometry()
        .map(columns -> plain.withGeometry((a, b) -> columns.distance(a % width, b % width)))
        .orElse(plain);
  }

  private List<HeldOut> stretches(String purpose, Surrogate surrogate, int count, int steps) {
    Trajectories batch = validation(purpose, count, surrogate);
    boolean isSystem = surrogate.stepsSystemState();
    int end = batch.history + 1;
    List<HeldOut> stretches = new ArrayList<>();
    for (Series resolved : batch.upTo(steps)) {
      Series seen = simulation.select(resolved, isSystem ? simulation.scored : simulation.observed);
      double[] start =
          isSystem
              ? surrogate.fromSystemState(batch.stateAtOrigin(stretches.size()))
              : surrogate.startAfter(seen.slice(end - surrogate.history(), end));
      stretches.add(HeldOut.of(start, batch.fromOrigin(seen)));
    }
    return stretches;
  }

  private Series trainingTruth() {
    int rows = (int) problem().rows();
    Trajectories even = simulate(Draw.TRUTH, "truth", 1, 0);
    if (problem().isEven()) {
      return even.upTo(rows - 1).get(0);
    }
    double mean = problem().interval();
    RandomGenerator steps = draws.source(Draw.NOISE).stream("times");
    double[] times = simulation.spacing.times(rows, mean, steps);
    RandomGenerator random = draws.source(Draw.TRUTH).stream("uneven");
    return Trajectories.at(times, simulation.system, even.stateAtOrigin(0), random)
        .withInterval(mean);
  }

  private Trajectories validation(String purpose, int count, Surrogate surrogate) {
    return simulate(Draw.VALIDATION, purpose, count, Math.max(HISTORY, surrogate.history() - 1));
  }

  private Trajectories simulate(Draw draw, String purpose, int count, int history) {
    DynamicalSystem system = simulation.system;
    RandomGenerator random = draws.source(draw).stream(purpose);
    boolean whole = purpose.equals(ASSIMILATION);
    return shared.get(
        purpose + " " + count + " " + history,
        Trajectories.class,
        () -> new Trajectories(system, problem().interval(), count, history, whole, random));
  }
}
