package org.rafda.api.system;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.rafda.api.Checked;
import org.rafda.api.Geometry;
import org.rafda.api.Propagator;

/** The equations behind a twin experiment. YAML key: {@code system}. */
public interface DynamicalSystem extends Checked {
  /** Returns the resolved variables' names. They come first in a state, and can be observed. */
  List<String> variables();

  /**
   * Returns those of the {@link #variables} that drive the others. A study gives them to its
   * methods as inputs, and never scores them.
   */
  default List<String> inputs() {
    return List.of();
  }

  /**
   * Tells whether an entry of the state is bookkeeping, such as the time or an input. Neither a
   * filter nor the measurement of a Lyapunov exponent perturbs such an entry.
   */
  default boolean isBookkeeping(int entry) {
    return false;
  }

  /** Returns the size of a state, unresolved variables included. */
  default int dimension() {
    return variables().size();
  }

  /**
   * Returns the name and the entry of each variable of the state, observed or not. Bookkeeping is
   * left out, and so is a column that is only a function of the others.
   */
  default Map<String, Integer> stateVariables() {
    List<String> resolved = variables();
    Map<String, Integer> entries = new LinkedHashMap<>();
    for (int entry = 0; entry < dimension(); entry++) {
      int beyond = entry + 1 - resolved.size();
      if (!isBookkeeping(entry)) {
        entries.put(beyond > 0 ? "unresolved" + beyond : resolved.get(entry), entry);
      }
    }
    return entries;
  }

  /** Works out again those columns of a batch that are functions of its other entries. */
  default void refreshColumns(double[][] states) {}

  /** Draws a state from which {@link #spinUp} time units lead onto the attractor. */
  double[] initialState(RandomGenerator random);

  /** Returns the model time to discard from the start of each trajectory. */
  default double spinUp() {
    return 40;
  }

  /** Returns a propagator that advances {@code points} states by {@code interval} at each call. */
  Propagator propagator(double interval, int points);

  /** Tells whether noise drives it. Its {@link #propagator} then leaves the noise out. */
  default boolean isStochastic() {
    return false;
  }

  /** Returns a propagator in which each point meets its own noise, as a study's truth does. */
  default Propagator sampler(double interval, int points, RandomGenerator random) {
    return propagator(interval, points);
  }

  /** Returns a time between observations that suits it, for a study that gives no {@code dt}. */
  default OptionalDouble usualInterval() {
    return OptionalDouble.empty();
  }

  /** Returns the largest Lyapunov exponent, if it is known for these settings. */
  default OptionalDouble lyapunovExponent() {
    return OptionalDouble.empty();
  }

  /** Returns the distances between the entries of a state, if they lie in space. */
  default Optional<Geometry> geometry() {
    return Optional.empty();
  }

  /** Returns the known part G of the resolved variables' equations, if there is one to close. */
  default Optional<Tendency> resolvedTendency() {
    return Optional.empty();
  }
}
