package org.rafda.engine.internal.study.truth;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.metric.Metric;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.SharedWork;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.engine.internal.settings.Observations;

/** A system, and the way in which it is observed. */
public final class Simulation implements Source {
  /** The truth and the observations are each held twice while they are made. */
  private static final int COPIES = 2;

  private final DynamicalSystem system;
  private final Problem problem;
  private final Instrument instrument;

  private Simulation(DynamicalSystem system, Problem problem, Instrument instrument) {
    this.system = system;
    this.problem = problem;
    this.instrument = instrument;
  }

  /** Returns the simulation, with stand-ins for any settings that it objects to. */
  public static Source of(
      DynamicalSystem system,
      Observations observations,
      DoubleFunction<List<Series>> runs,
      Objections objections) {
    Observations.Twin twin = observations.twin(system, runs, objections);
    int[] observed = observations.observed(system, objections);
    return new Simulation(system, twin.problem(), new Instrument(observed, twin, observations));
  }

  @Override
  public Problem problem() {
    return instrument.timed(problem);
  }

  @Override
  public List<String> variables() {
    return Arrays.stream(SystemModel.scored(system, problem))
        .mapToObj(system.variables()::get)
        .toList();
  }

  @Override
  public Footprint footprint(Optional<Assimilation> assimilation) {
    long cycles = assimilation.map(Assimilation::length).orElse(0);
    long row = (long) COPIES * Double.BYTES * (system.variables().size() + problem.variables());
    return new Footprint(
        row * (problem.rows() + 2 * cycles),
        problem.rows() > 2 * cycles ? "observations.count" : "the number of assimilation cycles");
  }

  @Override
  public double bytesOf(Metric.Stretches stretches) {
    return (double) COPIES
        * Double.BYTES
        * system.variables().size()
        * stretches.count()
        * (Truth.HISTORY + 1.0 + stretches.steps());
  }

  @Override
  public Experiment experiment(Draws draws, SharedWork shared) {
    Truth truth =
        shared.get("truth", Truth.class, () -> new Truth(system, problem.interval(), draws));
    return new TwinExperiment(system, truth, instrument, problem);
  }
}
