package org.rafda.equations.internal.systems;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.rafda.api.Propagator;
import org.rafda.numerics.Dense;
import org.rafda.statespace.systems.Separation;

/**
 * What a first run shows of equations whose time scale nobody has stated. Twin trajectories are
 * followed until they have separated or converged enough to give a rate.
 *
 * @param evolution the equations, with the integrator that they need
 * @param exponent the largest Lyapunov exponent, if the motion is chaotic
 * @param blowUp the time by which a trajectory had left the finite numbers, if one did
 */
record PilotRun(Evolution evolution, OptionalDouble exponent, OptionalDouble blowUp) {
  private static final int MOST_STEPS = 400_000;

  /** Implicit steps cost far more, so their run covers this many times less. */
  private static final int IMPLICIT_COST = 20;

  private static final int FLOW_STEPS_IN_A_CALL = 20;

  /** The logarithm of the growth after which the rate is known to a few per cent. */
  private static final double ENOUGH_GROWTH = 600;

  /** Regular motion shears twins apart, but only as a power of the time, and so by less. */
  private static final double LEAST_CHAOS = 8;

  /** The part of a run in which it reaches the attractor, and twins find the fastest direction. */
  private static final double SETTLING = 0.1;

  /**
   * Runs the equations by their own steps, unless those are inaccurate or blow up. The implicit
   * integrator then tells stiffness from a solution that itself blows up.
   */
  static PilotRun of(Evolution evolution, double[][] starts, RandomGenerator random) {
    if (evolution.discrete()) {
      return twins(evolution, starts, random);
    }
    if (StepCheck.isAccurate(evolution, starts)) {
      PilotRun explicit = twins(evolution, starts, random);
      if (explicit.blowUp.isEmpty()) {
        return explicit;
      }
      double later = 2 * explicit.blowUp.getAsDouble();
      OptionalDouble blowUp = evolution.implicit().advance(Dense.copy(starts), later);
      if (blowUp.isPresent()) {
        return new PilotRun(evolution, OptionalDouble.empty(), blowUp);
      }
    }
    PilotRun implicit = twins(evolution.asStiff(), starts, random);
    return implicit.blowUp.isEmpty()
        ? implicit
        : new PilotRun(
            implicit.evolution,
            OptionalDouble.empty(),
            evolution.implicit().advance(Dense.copy(starts), implicit.blowUp.getAsDouble()));
  }

  private static PilotRun twins(Evolution evolution, double[][] starts, RandomGenerator random) {
    int steps = evolution.discrete() ? 1 : FLOW_STEPS_IN_A_CALL;
    double interval = steps * evolution.step();
    Propagator propagator = evolution.propagator(interval, 2 * starts[0].length);
    Separation twins =
        new Separation(starts, v -> Evolution.isBookkeeping(evolution.names().get(v)), random);
    double[] growth = new double[MOST_STEPS / steps / (evolution.stiff() ? IMPLICIT_COST : 1) + 1];
    int calls = 0;
    // Twins that merge or overflow give no rate, but a blow-up may be still to come.
    while (calls + 1 < growth.length
        && twins.isFinite()
        && (Math.abs(growth[calls]) < ENOUGH_GROWTH || !Double.isFinite(growth[calls]))) {
      growth[calls + 1] = growth[calls] + twins.follow(propagator, 1);
      calls++;
    }
    if (!twins.isFinite()) {
      return new PilotRun(evolution, OptionalDouble.empty(), OptionalDouble.of(calls * interval));
    }
    int settled = (int) (SETTLING * calls);
    double counted = growth[calls] - growth[settled];
    return new PilotRun(
        evolution,
        counted > LEAST_CHAOS && Double.isFinite(counted)
            ? OptionalDouble.of(counted / ((calls - settled) * interval))
            : OptionalDouble.empty(),
        OptionalDouble.empty());
  }
}
