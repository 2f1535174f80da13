package org.rafda.api.model;

import java.util.List;
import java.util.function.Function;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.Series;

/** Steps a surrogate's states as one batch, each along the times and inputs of its own series. */
public final class Orbits {
  private Orbits() {}

  /**
   * Advances {@code states[entry][point]} in place, and returns the rows that they pass as {@code
   * [point][step][variable]}.
   *
   * @param futures for each point the row at which it stands, and then one for each step; their
   *     values are not read, and {@linkplain Forcing#set they may end early}
   */
  public static double[][][] of(
      Surrogate model, double[][] states, List<Series> futures, int steps) {
    return of(model, model::propagator, states, futures, steps);
  }

  /** The same, by a propagator that the caller makes to follow a forcing. */
  public static double[][][] of(
      Surrogate model,
      Function<Forcing, Propagator> stepping,
      double[][] states,
      List<Series> futures,
      int steps) {
    Forcing forcing = Forcing.of(futures.size());
    Propagator propagator = stepping.apply(forcing);
    double[][][] orbits = new double[futures.size()][steps][model.variables()];
    for (int step = 0; step < steps; step++) {
      for (int p = 0; p < orbits.length; p++) {
        forcing.set(p, futures.get(p), step + 1);
      }
      propagator.advance(states);
      for (int v = 0; v < model.variables(); v++) {
        double[] values = states[model.position(v)];
        for (int p = 0; p < orbits.length; p++) {
          orbits[p][step][v] = values[p];
        }
      }
    }
    return orbits;
  }
}
