package org.rafda.engine.internal.study.truth;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.MeasurementModel;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.api.system.DynamicalSystem;

/** A simulated truth, observed with noise for training and without it for scoring. */
final class TwinExperiment implements Experiment {
  private final DynamicalSystem system;
  private final Truth truth;
  private final Instrument instrument;
  private final Problem problem;

  /** Observes a truth for as many rows as the problem has. Only training rows may be uneven. */
  TwinExperiment(DynamicalSystem system, Truth truth, Instrument instrument, Problem problem) {
    this.system = system;
    this.truth = truth;
    this.instrument = instrument;
    this.problem = problem;
  }

  @Override
  public Problem problem() {
    return instrument.timed(problem);
  }

  @Override
  public List<Series> training() {
    Series clean = truth.training((int) problem.rows() - 1, instrument.spacing());
    return List.of(instrument.observe(clean, truth.draws().source(Draw.NOISE)));
  }

  @Override
  public Surrogate scored(Surrogate learned) {
    boolean hasInputs = !system.inputs().isEmpty() || !problem.inputs().isEmpty();
    return learned.stepsSystemState() && hasInputs
        ? new SystemModel(learned, system, problem)
        : learned;
  }

  @Override
  public List<HeldOut> heldOut(Surrogate surrogate, int count, int steps) {
    return stretches("held-out", surrogate, count, steps);
  }

  @Override
  public AnalysedRun assimilate(Assimilation assimilation, Surrogate surrogate) {
    Trajectories batch = truth.validation(Truth.ASSIMILATION, 1, surrogate.history());
    Series clean = batch.upTo(assimilation.length()).get(0);
    RandomSource random = truth.draws().source(Draw.VALIDATION).child("assimilation");
    Series observed =
        instrument.observe(clean.slice(batch.origin(), clean.rows()), random.child("observations"));
    double[] start = stretches(Truth.ASSIMILATION, surrogate, 1, 0).get(0).start();
    StateSpaceModel model = stateSpace(surrogate).withGuess(rows -> start);
    Series whole = batch.wholeUpTo(assimilation.length()).get(0);
    return new AnalysedRun(
        assimilation.estimate(model, observed, problem, random),
        observed,
        columnsOf(
            whole.slice(batch.origin(), whole.rows()),
            Stream.concat(variablesOf(surrogate).stream(), model.hidden().stream()).toList()),
        system.stateVariables().keySet().stream()
            .filter(name -> !problem.inputs().contains(name) && !system.inputs().contains(name))
            .toList());
  }

  private List<String> variablesOf(Surrogate surrogate) {
    return surrogate.stepsSystemState()
        ? IntStream.of(SystemModel.scored(system, problem))
            .mapToObj(system.variables()::get)
            .toList()
        : problem.columns();
  }

  /** Returns the columns of some names, which are missing throughout where there is none. */
  private static Series columnsOf(Series whole, List<String> names) {
    Map<String, Integer> places = new HashMap<>();
    whole.columns().forEach(name -> places.put(name, places.size()));
    return Series.sharing(
            names.stream()
                .map(places::get)
                .map(v -> v == null ? AnalysedRun.missing(whole) : whole.column(v))
                .toArray(double[][]::new))
        .withColumns(names)
        .withInterval(whole.interval());
  }

  /**
   * A model of the system's whole state has variables that are not observed, and lies where the
   * system does. A learned one may name hidden variables of its own.
   */
  private StateSpaceModel stateSpace(Surrogate surrogate) {
    if (!surrogate.stepsSystemState()) {
      StateSpaceModel plain = onColumns(surrogate);
      return surrogate
          .stateSpace()
          .filter(own -> !own.hidden().isEmpty())
          .filter(own -> own.surrogate().dimension() == surrogate.dimension())
          // The study says how far to trust the model and the guess, as for any other learner.
          .map(
              own ->
                  own.withSurrogate(surrogate)
                      .withNoiseOf(problem)
                      .withModelError(plain::modelError)
                      .withGuessVariance(plain::guessVariance))
          .orElse(plain);
    }
    int[] entries = problem.columns().stream().mapToInt(system.variables()::indexOf).toArray();
    Map<String, Integer> unresolved = new LinkedHashMap<>(system.stateVariables());
    system.variables().forEach(unresolved::remove);
    unresolved.values().removeIf(entry -> entry >= surrogate.dimension());
    StateSpaceModel model =
        StateSpaceModel.of(surrogate)
            .withMeasurement(MeasurementModel.of(entries, problem))
            .withHidden(
                List.copyOf(unresolved.keySet()),
                unresolved.values().stream().mapToInt(Integer::intValue).toArray());
    return system.geometry().map(model::withGeometry).orElse(model);
  }

  private StateSpaceModel onColumns(Surrogate surrogate) {
    StateSpaceModel model = StateSpaceModel.of(surrogate).withNoiseOf(problem);
    int width = surrogate.variables();
    return problem
        .geometry()
        .map(columns -> model.withGeometry((a, b) -> columns.distance(a % width, b % width)))
        .orElse(model);
  }

  @Override
  public Series assimilatedTruth(Surrogate surrogate, int steps) {
    return stretches(Truth.ASSIMILATION, surrogate, 1, steps).get(0).truth();
  }

  private List<HeldOut> stretches(String purpose, Surrogate surrogate, int count, int steps) {
    Trajectories batch = truth.validation(purpose, count, surrogate.history());
    int origin = batch.origin();
    List<HeldOut> stretches = new ArrayList<>();
    for (Series resolved : batch.upTo(steps)) {
      if (surrogate.stepsSystemState()) {
        stretches.add(
            HeldOut.of(
                surrogate.fromSystemState(batch.stateAtOrigin(stretches.size())),
                instrument
                    .select(resolved, SystemModel.scored(system, problem))
                    .slice(origin, resolved.rows())));
      } else {
        Series seen = instrument.select(resolved);
        double[] start =
            surrogate.startAfter(seen.slice(origin + 1 - surrogate.history(), origin + 1));
        stretches.add(HeldOut.of(start, seen.slice(origin, seen.rows())));
      }
    }
    return stretches;
  }
}
