package org.rafda.statespace;

import java.util.function.IntToDoubleFunction;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.numerics.TimeSteps;

/**
 * The classical Runge-Kutta scheme for the field du/dt = Ψ(u) − u, in which each point of a batch
 * has its own number of sub-steps.
 */
public final class Substeps {
  /** The weights bₖ of the scheme's stages. */
  private static final double[] WEIGHTS = {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0};

  /** How far into a sub-step the stage after each lies. */
  private static final double[] REACHES = {0.5, 0.5, 1, 0};

  private final int perInterval;
  private final boolean backwards;
  private final int[] counts;
  private final double[] lengths;

  /** The lengths, with 0 for a point that has fewer sub-steps. */
  private final double[] moving;

  private final double[][] start;
  private final double[][] trial;
  private int most;

  /** Ψ at one of the stages of a step. */
  @FunctionalInterface
  interface Euler {
    /** Returns Ψ of a batch, which it must not change, at a stage counted from 0. */
    double[][] at(int stage, double[][] states);
  }

  /** Makes room for a batch. One that goes backwards meets the last stage first. */
  Substeps(int width, int points, int perInterval, boolean backwards) {
    this.backwards = backwards;
    this.perInterval = perInterval;
    counts = new int[points];
    lengths = new double[points];
    moving = new double[points];
    start = new double[width][points];
    trial = new double[width][points];
  }

  /** Returns the propagator that follows an Euler step's field for as long as a forcing says. */
  public static Propagator flow(Propagator euler, int width, int perInterval, Forcing forcing) {
    Substeps steps = new Substeps(width, forcing.points(), perInterval, false);
    double[][] next = new double[width][forcing.points()];
    Euler aside =
        (stage, states) -> {
          Matrices.copy(states, next);
          euler.advance(next);
          return next;
        };
    return states -> {
      steps.cut(forcing::length);
      steps.advance(aside, states);
    };
  }

  /** Cuts each point's number of intervals into sub-steps, and returns the most stages of any. */
  int cut(IntToDoubleFunction intervals) {
    most = 0;
    for (int p = 0; p < counts.length; p++) {
      TimeSteps steps = TimeSteps.covering(intervals.applyAsDouble(p), 1.0 / perInterval);
      counts[p] = steps.count();
      lengths[p] = steps.length();
      most = Math.max(most, counts[p]);
    }
    return most * WEIGHTS.length;
  }

  /** Advances a batch in place through the sub-steps that were last cut. */
  void advance(Euler euler, double[][] states) {
    for (int taken = 0; taken < most; taken++) {
      int step = backwards ? most - 1 - taken : taken;
      for (int p = 0; p < counts.length; p++) {
        moving[p] = step < counts[p] ? lengths[p] : 0;
      }
      Matrices.copy(states, start);
      Matrices.copy(states, trial);
      for (int k = 0; k < WEIGHTS.length; k++) {
        int stage = step * WEIGHTS.length + (backwards ? WEIGHTS.length - 1 - k : k);
        double[][] next = euler.at(stage, trial);
        for (int v = 0; v < states.length; v++) {
          addStage(WEIGHTS[k], REACHES[k], next[v], start[v], trial[v], states[v]);
        }
      }
    }
  }

  private void addStage(
      double weight, double reach, double[] next, double[] from, double[] at, double[] sum) {
    for (int p = 0; p < moving.length; p++) {
      double change = moving[p] * (next[p] - at[p]);
      sum[p] += weight * change;
      at[p] = from[p] + reach * change;
    }
  }

  /** Returns the number of stages in a point's last step. */
  int stages(int point) {
    return counts[point] * WEIGHTS.length;
  }

  /** Returns h bₖ for a stage of that step. */
  double weight(int point, int stage) {
    return lengths[point] * WEIGHTS[stage % WEIGHTS.length];
  }
}
