package org.rafda.engine.internal.study.truth;

import java.util.ArrayList;
import java.util.List;
import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.filter.Analyses;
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
  public Analyses assimilate(Assimilation assimilation, Surrogate surrogate) {
    Trajectories batch = truth.validation("assimilation", 1, surrogate.history());
    Series clean = batch.upTo(assimilation.length()).get(0);
    RandomSource random = truth.draws().source(Draw.VALIDATION).child("assimilation");
    Series observed =
        instrument.observe(clean.slice(batch.origin(), clean.rows()), random.child("observations"));
    double[] start = stretches("assimilation", surrogate, 1, 0).get(0).start();
    return assimilation.estimate(
        stateSpace(surrogate).withGuess(rows -> start), observed, problem, random);
  }

  /**
   * A model of the system's whole state has variables that are not observed, and lies where the
   * system does.
   */
  private StateSpaceModel stateSpace(Surrogate surrogate) {
    StateSpaceModel model = StateSpaceModel.of(surrogate);
    if (!surrogate.stepsSystemState()) {
      StateSpaceModel noisy = model.withNoiseOf(problem);
      int width = surrogate.variables();
      return problem
          .geometry()
          .map(columns -> noisy.withGeometry((a, b) -> columns.distance(a % width, b % width)))
          .orElse(noisy);
    }
    int[] entries = problem.columns().stream().mapToInt(system.variables()::indexOf).toArray();
    StateSpaceModel noisy = model.withMeasurement(MeasurementModel.of(entries, problem));
    return system.geometry().map(noisy::withGeometry).orElse(noisy);
  }

  @Override
  public Series assimilatedTruth(Surrogate surrogate, int steps) {
    return stretches("assimilation", surrogate, 1, steps).get(0).truth();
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
