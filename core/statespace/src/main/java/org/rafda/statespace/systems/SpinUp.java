package org.rafda.statespace.systems;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.system.DynamicalSystem;
import org.rafda.numerics.Dense;

/** Starting points on a system's attractor, and the names of its variables. */
public final class SpinUp {
  private SpinUp() {}

  /** Returns a batch of independent states that have been spun up. */
  public static double[][] starts(DynamicalSystem system, int points, RandomGenerator random) {
    double[][] states =
        Dense.transpose(
            Stream.generate(() -> system.initialState(random))
                .limit(points)
                .toArray(double[][]::new));
    if (system.spinUp() > 0) {
      system.propagator(system.spinUp(), points).advance(states);
    }
    return states;
  }

  /** Returns the names x1, x2, ... for the prefix x. */
  public static List<String> numbered(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
  }
}
