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
 * @param step the longest Runge-Kutta step; 1 for a map
 */
record Evolution(List<String> names, IntFunction<VectorField> fields, Scheme scheme, double step) {
  /** How the equations are followed. */
  enum Scheme {
    /** By iteration, each of which takes one unit of time. */
    MAP,
    RUNGE_KUTTA,
    /** By the implicit integrator, in steps of its own. */
    IMPLICIT
  }

  /** Tells whether an entry is the time or the random signals' seed. */
  boolean isBookkeeping(int entry) {
    return List.of(RandomSignals.TIME, RandomSignals.SEED).contains(names.get(entry));
  }

  Evolution with(Scheme other, double longest) {
    return new Evolution(names, fields, other, longest);
  }

  ImplicitFlow implicit() {
    return new ImplicitFlow(fields.apply(1), names);
  }

  Propagator propagator(double interval, int points) {
    if (scheme == Scheme.IMPLICIT) {
      ImplicitFlow flow = implicit();
      return states -> flow.advance(states, interval);
    }
    int size = names.size() * points;
    VectorField field = fields.apply(points);
    if (scheme == Scheme.RUNGE_KUTTA) {
      return Integrator.RK4.propagator(field, size, steps(interval));
    }
    double[] now = new double[size];
    double[] next = new double[size];
    Propagator once =
        states -> {
          VectorField.flatten(states, now);
          field.evaluate(now, next);
          VectorField.unflatten(next, states);
        };
    return once.repeated(steps(interval).count());
  }

  private TimeSteps steps(double interval) {
    return scheme == Scheme.MAP
        ? new TimeSteps((int) Math.round(interval), 1)
        : TimeSteps.covering(interval, step);
  }

  /**
   * Returns a propagator of dx = f dt + g dW, in Itô's sense. Each step of f is followed by the
   * Euler-Maruyama increment, with g as it was before the step.
   *
   * @param diffusion gives g for each entry of a state
   */
  Propagator sampler(double interval, int points, BatchFunction diffusion, RandomGenerator random) {
    TimeSteps steps = steps(interval);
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
