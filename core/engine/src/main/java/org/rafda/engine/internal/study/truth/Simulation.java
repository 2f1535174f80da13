package org.rafda.engine.internal.study.truth;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.filter.Assimilation;
import org.rafda.api.metric.Metric;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.SharedWork;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.engine.internal.settings.Observations;
import org.rafda.engine.internal.settings.Spacing;

/**
 * A system, and the way in which it is observed.
 *
 * @param even what methods are told, were the rows evenly spaced
 */
public record Simulation(DynamicalSystem system, Problem even, Instrument instrument)
    implements Source {
  /** The truth and the observations are each held twice while they are made. */
  private static final int COPIES = 2;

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
    return instrument.spacing() == Spacing.EVEN ? even : even.withUnevenRows();
  }

  @Override
  public List<String> variables() {
    return Arrays.stream(scored()).mapToObj(system.variables()::get).toList();
  }

  @Override
  public Footprint footprint(Optional<Assimilation> assimilation) {
    long cycles = assimilation.map(Assimilation::length).orElse(0);
    long row = (long) COPIES * Double.BYTES * (system.variables().size() + even.variables());
    return new Footprint(
        row * (even.rows() + 2 * cycles),
        even.rows() > 2 * cycles ? "observations.count" : "the number of assimilation cycles");
  }

  @Override
  public double bytesOf(Metric.Stretches stretches) {
    return (double) COPIES
        * Double.BYTES
        * system.variables().size()
        * stretches.count()
        * (TwinExperiment.HISTORY + 1.0 + stretches.steps());
  }

  @Override
  public Experiment experiment(Draws draws, SharedWork shared) {
    return new TwinExperiment(this, draws, shared);
  }

  /** Returns the places of the system's variables that are no inputs. */
  int[] scored() {
    List<String> names = system.variables();
    return IntStream.range(0, names.size()).filter(v -> !isInput(names.get(v))).toArray();
  }

  boolean isInput(String name) {
    return system.inputs().contains(name) || even.inputs().contains(name);
  }
}
