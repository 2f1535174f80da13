package org.rafda.equations.internal.systems;

import static org.rafda.statespace.expression.RandomSignals.SEED;
import static org.rafda.statespace.expression.RandomSignals.TIME;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rafda.api.Propagator;
import org.rafda.equations.internal.model.Flow;
import org.rafda.equations.internal.model.Solution;
import org.rafda.equations.internal.model.TypedEquations;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Integrator;
import org.rafda.numerics.TimeSteps;
import org.rafda.numerics.VectorField;
import org.rafda.statespace.expression.BatchFunction;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.expression.Program;

/**
 * Compiled equations, as a flow or a map.
 *
 * @param laws the time derivative or the next value of each entry of a state: the variables, and
 *     last the time and the seed, if they are used
 * @param step the longest Runge-Kutta step; 1 for a map, whose iterations take one unit of time
 * @param stiff the variables' flow, if the implicit integrator follows it instead
 */
record Evolution(
    Map<String, Expression> laws,
    VectorField field,
    boolean discrete,
    double step,
    Optional<Flow> stiff) {
  static Evolution of(Map<String, Expression> laws, boolean discrete, double step) {
    VectorField field = Program.field(List.copyOf(laws.values()), List.copyOf(laws.keySet()));
    return new Evolution(laws, field, discrete, discrete ? 1 : step, Optional.empty());
  }

  /** Returns the number of entries that come before the time and the random signals' seed. */
  int variables() {
    return laws.size() - (int) Stream.of(TIME, SEED).filter(laws::containsKey).count();
  }

  Evolution implicit() {
    Map<String, Expression> own = new LinkedHashMap<>(laws);
    own.keySet().removeAll(List.of(TIME, SEED));
    Flow flow =
        new Flow(
            new TypedEquations(own, Map.of(), Map.of(), List.of(), List.of(), false, 1, false));
    return new Evolution(laws, field, false, step, Optional.of(flow));
  }

  Propagator propagator(double interval, int points) {
    int size = laws.size() * points;
    if (stiff.isPresent()) {
      return states -> followImplicitly(states, interval);
    } else if (!discrete) {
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

  /** Advances a batch, and returns the first time at which a solution failed and became NaN. */
  OptionalDouble followImplicitly(double[][] states, double interval) {
    Solution solution = new Solution(stiff.orElseThrow(), Solution.FINE);
    DoubleStream.Builder failures = DoubleStream.builder();
    int size = variables();
    double[][] points = Dense.transpose(states);
    for (double[] point : points) {
      double[] x = Arrays.copyOf(point, size);
      double from = laws.containsKey(TIME) ? point[size] : 0;
      OptionalDouble failure = solution.follow(x, point[point.length - 1], from, from + interval);
      failure.ifPresent(failures);
      Arrays.setAll(point, v -> v >= size ? point[v] : failure.isEmpty() ? x[v] : Double.NaN);
      if (laws.containsKey(TIME)) {
        point[size] += interval;
      }
    }
    Dense.transpose(points, states);
    return failures.build().min();
  }

  private TimeSteps steps(double interval) {
    return discrete
        ? new TimeSteps((int) Math.round(interval), 1)
        : TimeSteps.covering(interval, step);
  }

  /**
   * Returns a propagator of dx = f dt + g dW, in Itô's sense. Each step of f is followed by the
   * Euler-Maruyama increment, with g as it was before the step.
   *
   * @param diffusion gives g for each variable
   */
  Propagator sampler(double interval, int points, BatchFunction diffusion, RandomGenerator random) {
    TimeSteps steps = steps(interval);
    Propagator drift = propagator(steps.length(), points);
    double root = Math.sqrt(steps.length());
    double[][] g = new double[variables()][points];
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
