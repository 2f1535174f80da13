package org.rafda.api.statespace;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.model.Surrogate;

/** The step of any surrogate on one of its own states, with derivatives by forward differences. */
public final class DifferencedDynamics implements Dynamics {
  private final Surrogate model;
  private final double[] probes;
  private final double[][] batch;
  private final double[][] next;
  private @Nullable Propagator propagator;
  private @Nullable Forcing followed;

  /**
   * Differences a surrogate.
   *
   * @param width the number of entries that a step renews: the whole state, or the newest row of a
   *     plain window
   * @param probes how far each entry of the state is moved
   */
  public DifferencedDynamics(Surrogate model, int width, double[] probes) {
    this.model = model;
    this.probes = probes;
    batch = new double[probes.length][probes.length + 1];
    next = new double[width][1];
  }

  @Override
  public int dimension() {
    return probes.length;
  }

  @Override
  public int width() {
    return next.length;
  }

  @Override
  public int entryOf(int column) {
    return model.position(column) - (dimension() - width());
  }

  @Override
  public int points() {
    return 1;
  }

  @Override
  public double[][] linearise(double[][] states, Forcing forcing) {
    if (propagator == null || forcing != followed) {
      followed = forcing;
      propagator = model.propagator(forcing.select(probes.length + 1, point -> 0));
    }
    for (int i = 0; i < probes.length; i++) {
      Arrays.fill(batch[i], states[i][0]);
      batch[i][i] += probes[i];
    }
    propagator.advance(batch);
    for (int v = 0; v < next.length; v++) {
      next[v][0] = batch[dimension() - width() + v][probes.length];
    }
    return next;
  }

  @Override
  public void stateJacobian(int point, double[][] jacobian) {
    for (int v = 0; v < next.length; v++) {
      for (int j = 0; j < probes.length; j++) {
        jacobian[v][j] = (batch[dimension() - width() + v][j] - next[v][0]) / probes[j];
      }
    }
  }
}
