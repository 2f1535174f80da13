package org.rafda.equations.internal.systems;

import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.rafda.api.Propagator;
import org.rafda.numerics.Integrator;
import org.rafda.numerics.TimeSteps;
import org.rafda.numerics.VectorField;
import org.rafda.statespace.expression.BatchFunction;
import org.rafda.statespace.expression.RandomSignals;

/**
 * Compiled equations, as a flow or a map.
 *
 * @param names the entries of a state: the variables, and last the time and the seed, if they are
 *     used
 * @param fields gives their time derivatives, or their next values, for a number of points
 * @param discrete whether it is a map, of which one iteration takes one unit of time
 * @param step the longest Runge-Kutta step; 1 for a map
 * @param stiff whether the implicit integrator follows it instead, in steps of its own
 */
record Evolution(
    List<String> names,
    IntFunction<VectorField> fields,
    boolean discrete,
    double step,
    boolean stiff) {
  Evolution(List<String> names, IntFunction<VectorField> fields, boolean discrete, double step) {
    this(names, fields, discrete, step, false);
  }

  /** Tells whether a name is that of the time or of the random signals' seed. */
  static boolean isBookkeeping(String name) {
    return name.equals(RandomSignals.TIME) || name.equals(RandomSignals.SEED);
  }

  Evolution withStep(double longest) {
    return new Evolution(names, fields, discrete, longest);
  }

  Evolution asStiff() {
    return new Evolution(names, fields, false, step, true);
  }

  ImplicitFlow implicit() {
    return new ImplicitFlow(fields.apply(1), names);
  }

  Propagator propagator(double interval, int points) {
    if (stiff) {
      ImplicitFlow flow = implicit();
      return states -> flow.advance(states, interval);
    }
    int size = names.size() * points;
    VectorField field = fields.apply(points);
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

  /**
   * Returns a propagator of dx = f dt + g dW, in Itô's sense. Each step of f is followed by the
   * Euler-Maruyama increment, with g as it was before the step.
   *
   * @param diffusion gives g for each entry of a state
   */
  Propagator propagator(
      double interval, int points, BatchFunction diffusion, RandomGenerator random) {
    TimeSteps steps =
        discrete
            ? new TimeSteps((int) Math.round(interval), 1)
            : TimeSteps.covering(interval, step);
    Propagator drift = propagator(steps.length(), points);
    double root = Math.sqrt(steps.length());
    double[][] g = new double[names.size()][points];
    Propagator once =
        states -> {
          diffusion.evaluate(states, g);
          drift.advance(states);
          for (int v = 0; v < g.length; v++) {
            for (int p = 0; p < points; p++) {
              states[v][p] += g[v][p] == 0 ? 0 : g[v][p] * root * random.nextGaussian();
            }
          }
        };
    return once.repeated(steps.count());
  }
}
