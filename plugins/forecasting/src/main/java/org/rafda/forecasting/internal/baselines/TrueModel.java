package org.rafda.forecasting.internal.baselines;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.rafda.api.Propagator;
import org.rafda.api.model.Surrogate;
import org.rafda.api.system.DynamicalSystem;

/**
 * A system's own equations as a surrogate.
 *
 * @param system the equations
 * @param interval the model time of one step
 */
public record TrueModel(DynamicalSystem system, double interval) implements Surrogate {
  @Override
  public int variables() {
    return system.variables().size();
  }

  @Override
  public int dimension() {
    return system.dimension();
  }

  @Override
  public boolean isBookkeeping(int entry) {
    return system.isBookkeeping(entry);
  }

  @Override
  public boolean stepsSystemState() {
    return true;
  }

  @Override
  public Propagator propagator(int points) {
    return propagator(points, 1);
  }

  @Override
  public Propagator propagator(int points, int steps) {
    return system.propagator(steps * interval, points);
  }

  @Override
  public Propagator sampler(int points, RandomGenerator random) {
    return system.sampler(interval, points, random);
  }

  @Override
  public boolean isStochastic() {
    return system.isStochastic();
  }

  @Override
  public void refreshBookkeeping(double[][] states) {
    system.refreshColumns(states);
  }

  @Override
  public double[] fromSystemState(double[] state) {
    return Arrays.copyOf(state, dimension());
  }
}
