package org.rafda.equations.internal.systems;

import org.rafda.api.Propagator;
import org.rafda.numerics.Dense;
import org.rafda.statespace.systems.SpinUp;

/** Tells whether a Runge-Kutta step is too long for stiff or fast equations. */
final class StepCheck {
  private static final int STEPS_TRIED = 1000;

  /** The most by which a step and two half steps may differ, over the distance that they move. */
  private static final double TOLERANCE = 1e-3;

  /** Jumps and corners spoil a few steps, however short. */
  private static final double INACCURATE_SHARE = 0.1;

  private static final double ROUNDING = 1e-12;

  private StepCheck() {}

  /** Tells whether the steps are accurate for a while, from some starts. */
  static boolean isAccurate(Evolution evolution, double[][] starts) {
    double step = evolution.step();
    int points = starts[0].length;
    Propagator whole = evolution.withStep(step).propagator(step, points);
    Propagator halves = evolution.withStep(step / 2).propagator(step, points);
    double[][] states = Dense.copy(starts);
    int tried = 0;
    int inaccurate = 0;
    for (; tried < STEPS_TRIED && SpinUp.areFinite(states, states[0].length); tried++) {
      double[][] before = Dense.copy(states);
      double[][] finer = Dense.copy(states);
      whole.advance(states);
      halves.advance(finer);
      double error = 0;
      double allowed = 0;
      for (int v = 0; v < states.length; v++) {
        if (!Evolution.isBookkeeping(evolution.names().get(v))) {
          error += Math.abs(states[v][0] - finer[v][0]);
          allowed += TOLERANCE * Math.abs(finer[v][0] - before[v][0]);
          allowed += ROUNDING * Math.abs(before[v][0]);
        }
      }
      inaccurate += error <= allowed + Double.MIN_NORMAL ? 0 : 1;
    }
    return inaccurate <= INACCURATE_SHARE * tried;
  }
}
