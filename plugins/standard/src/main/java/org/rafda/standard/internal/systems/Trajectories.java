package org.rafda.standard.internal.systems;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.system.DynamicalSystem;

/** Starting points on a system's attractor, and the names of its variables. */
public final class Trajectories {
  private Trajectories() {}

  /** Returns a batch of independent states that have been spun up. */
  public static double[][] starts(DynamicalSystem system, int points, RandomGenerator random) {
    double[][] states = new double[system.dimension()][points];
    for (int p = 0; p < points; p++) {
      double[] state = system.initialState(random);
      for (int v = 0; v < state.length; v++) {
        states[v][p] = state[v];
      }
    }
    if (system.spinUp() > 0) {
      system.propagator(system.spinUp(), points).advance(states);
    }
    return states;
  }

  /** Returns the names x1, x2, ... for the prefix x. */
  static List<String> numbered(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
  }
}
