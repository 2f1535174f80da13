package org.rafda.equations.internal.systems;

import java.util.List;
import org.rafda.api.Propagator;
import org.rafda.numerics.Integrator;
import org.rafda.numerics.TimeSteps;
import org.rafda.numerics.VectorField;
import org.rafda.statespace.expression.RandomSignals;

/**
 * Compiled equations, as a flow or a map.
 *
 * @param names the entries of a state: the variables, and last the time and the seed, if they are
 *     used
 * @param field their time derivatives, or their next values
 * @param discrete whether it is a map, of which one iteration takes one unit of time
 * @param step the longest Runge-Kutta step; 1 for a map
 */
record Evolution(List<String> names, VectorField field, boolean discrete, double step) {
  /** Tells whether a name is that of the time or of the random signals' seed. */
  static boolean isBookkeeping(String name) {
    return name.equals(RandomSignals.TIME) || name.equals(RandomSignals.SEED);
  }

  Evolution withStep(double longest) {
    return new Evolution(names, field, discrete, longest);
  }

  Propagator propagator(double interval, int points) {
    int size = names.size() * points;
    if (!discrete) {
      return Integrator.RK4.propagator(field, size, TimeSteps.covering(interval, step));
    }
    double[] now = new double[size];
    double[] next = new double[size];
    Propagator once =
        states -> {
          VectorField.flatten(states, now);
          field.evaluate(now, next);
          VectorField.unflatten(next, states);
        };
    return once.repeated((int) Math.round(interval));
  }
}
