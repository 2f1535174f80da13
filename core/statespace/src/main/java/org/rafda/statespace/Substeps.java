package org.rafda.statespace;

import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.numerics.Integrator;
import org.rafda.numerics.TimeSteps;
import org.rafda.numerics.VectorField;

/**
 * Cuts the step of each point in a batch into its own number of Runge-Kutta sub-steps, for the
 * field du/dt = Ψ(u) − u.
 */
public final class Substeps {
  /** The evaluations of the field in one sub-step. */
  static final int STAGES = 4;

  private final int perInterval;
  private final int[] counts;
  private final double[] lengths;
  private final Propagator scheme;
  private int stage;
  private int fewest;
  private int most;

  /** Ψ at one of the stages of a step. */
  @FunctionalInterface
  interface Euler {
    /** Returns Ψ of a batch, which it may overwrite, at a stage counted from 0. */
    double[][] at(int stage, double[][] states);
  }

  Substeps(Euler euler, int width, int points, int perInterval) {
    this.perInterval = perInterval;
    counts = new int[points];
    lengths = new double[points];
    double[][] batch = new double[width][points];
    double[][] change = new double[width][points];
    VectorField field =
        (states, rates) -> {
          VectorField.unflatten(states, batch);
          Matrices.copy(euler.at(stage, batch), change);
          VectorField.unflatten(states, batch);
          toRates(stage++, batch, change);

          VectorField.flatten(change, rates);
        };

    scheme = Integrator.RK4.propagator(field, width * points, new TimeSteps(1, 1));
  }

  /**
   * Returns the propagator that follows the field of an Euler step for as long as a forcing says.
   */
  public static Propagator flow(Propagator euler, int width, int perInterval, Forcing forcing) {
    Substeps steps =
        new Substeps(
            (stage, states) -> {
              euler.advance(states);
              return states;
            },
            width,
            forcing.points(),
            perInterval);
    return states -> steps.advance(states, forcing);
  }

  void advance(double[][] states, Forcing forcing) {
    fewest = Integer.MAX_VALUE;
    most = 0;
    for (int p = 0; p < counts.length; p++) {
      TimeSteps steps = TimeSteps.covering(forcing.length(p), 1.0 / perInterval);
      counts[p] = steps.count();
      lengths[p] = steps.length();
      fewest = Math.min(fewest, counts[p]);
      most = Math.max(most, counts[p]);
    }
    for (stage = 0; stage < mostStages(); ) {
      scheme.advance(states);
    }
  }

  /**
   * Turns a batch of Ψ(u) into the rates of u at a stage. Time runs from 0 to 1 in each sub-step,
   * and stands still for a point that has arrived.
   */
  void toRates(int at, double[][] states, double[][] next) {
    for (int v = 0; v < next.length; v++) {
      double[] state = states[v], rate = next[v];
      for (int p = 0; p < rate.length; p++) {
        rate[p] = lengths[p] * (rate[p] - state[p]);
      }
      for (int p = 0; at >= fewest * STAGES && p < rate.length; p++) {
        rate[p] = at < stages(p) ? rate[p] : 0;
      }
    }
  }

  /** Returns the number of stages in the longest of the last steps. */
  int mostStages() {
    return most * STAGES;
  }

  /** Returns the number of stages in a point's last step. */
  int stages(int point) {
    return counts[point] * STAGES;
  }

  /** Returns the length of its sub-steps, in intervals. */
  double length(int point) {
    return lengths[point];
  }
}
