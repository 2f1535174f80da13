package org.rafda.engine.internal.study.truth;

import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.model.Surrogate;

/** A model as a study shows it to the metrics. Whatever is not overridden is the model's own. */
abstract class ModelWrapper implements Surrogate {
  final Surrogate model;
  private final int entries;

  /** Takes the number of entries that it adds to the model's state. */
  ModelWrapper(Surrogate model, int entries) {
    this.model = model;
    this.entries = entries;
  }

  /** Returns this wrapper's step, given what makes the model's for any forcing. */
  abstract Propagator step(Forcing forcing, Function<Forcing, Propagator> own);

  @Override
  public Propagator propagator(int points) {
    return propagator(Forcing.of(points));
  }

  @Override
  public Propagator propagator(Forcing forcing) {
    return step(forcing, model::propagator);
  }

  @Override
  public Propagator sampler(int points, RandomGenerator random) {
    return sampler(Forcing.of(points), random);
  }

  @Override
  public Propagator sampler(Forcing forcing, RandomGenerator random) {
    return step(forcing, own -> model.sampler(own, random));
  }

  @Override
  public int dimension() {
    return model.dimension() + entries;
  }

  @Override
  public int variables() {
    return model.variables();
  }

  @Override
  public int window() {
    return model.window();
  }

  @Override
  public boolean stepsSystemState() {
    return model.stepsSystemState();
  }

  @Override
  public boolean isStochastic() {
    return model.isStochastic();
  }

  /** A wrapper's own entries follow the model's, and are bookkeeping. */
  @Override
  public boolean isBookkeeping(int entry) {
    return entry >= model.dimension() || model.isBookkeeping(entry);
  }

  @Override
  public void refreshBookkeeping(double[][] states) {
    model.refreshBookkeeping(Arrays.copyOf(states, model.dimension()));
  }
}
