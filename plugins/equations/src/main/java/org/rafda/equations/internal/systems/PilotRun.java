package org.rafda.equations.internal.systems;

import java.util.Optional;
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

  private static final int STEPS_CHECKED = 1000;

  /** The most by which a step and two half steps may differ, over the distance that they move. */
  private static final double TOLERANCE = 1e-3;

  private static final double ROUNDING = 1e-12;

  /** Jumps and corners spoil a few steps, however short. */
  private static final double INACCURATE_SHARE = 0.1;

  /**
   * Runs the equations by their own steps, unless those are inaccurate or blow up. The implicit
   * integrator then tells stiffness from a solution that itself blows up.
   */
  static PilotRun of(Evolution evolution, double[][] starts, RandomGenerator random) {
    Optional<PilotRun> explicit =
        Optional.of(evolution)
            .filter(it -> it.discrete() || isAccurate(it, starts))
            .map(it -> twins(it, starts, random));
    if (explicit.filter(run -> evolution.discrete() || run.blowUp.isEmpty()).isPresent()) {
      return explicit.get();
    }
    Evolution implicit = evolution.implicit();
    return explicit
        .map(run -> run.timingBlowUp(implicit, starts))
        .filter(run -> run.blowUp.isPresent())
        .orElseGet(() -> twins(implicit, starts, random).timingBlowUp(implicit, starts));
  }

  private PilotRun timingBlowUp(Evolution implicit, double[][] starts) {
    double latest = 2 * blowUp.orElse(0);
    return new PilotRun(evolution, exponent, implicit.followImplicitly(Dense.copy(starts), latest));
  }

  /** Tells whether the Runge-Kutta step is short enough for a while, from the first start. */
  private static boolean isAccurate(Evolution evolution, double[][] starts) {
    double step = evolution.step();
    Propagator whole = evolution.propagator(step, starts[0].length);
    Propagator halves = evolution.propagator(step / 2, starts[0].length).repeated(2);
    double[][] states = Dense.copy(starts);
    int variables = evolution.variables();
    int tried = 0;
    int inaccurate = 0;
    for (; tried < STEPS_CHECKED && Dense.isFinite(states); tried++) {
      double[][] before = Dense.copy(states);
      double[][] finer = Dense.copy(states);
      whole.advance(states);
      halves.advance(finer);
      double error = 0;
      double allowed = Double.MIN_NORMAL;
      for (int v = 0; v < variables; v++) {
        error += Math.abs(states[v][0] - finer[v][0]);
        allowed +=
            TOLERANCE * Math.abs(finer[v][0] - before[v][0]) + ROUNDING * Math.abs(before[v][0]);
      }
      inaccurate += error <= allowed ? 0 : 1;
    }
    return inaccurate <= INACCURATE_SHARE * tried;
  }

  private static PilotRun twins(Evolution evolution, double[][] starts, RandomGenerator random) {
    int steps = evolution.discrete() ? 1 : FLOW_STEPS_IN_A_CALL;
    double interval = steps * evolution.step();
    Propagator propagator = evolution.propagator(interval, 2 * starts[0].length);
    Separation twins = new Separation(starts, entry -> entry >= evolution.variables(), random);
    int cost = evolution.stiff().isPresent() ? IMPLICIT_COST : 1;
    double[] growth = new double[MOST_STEPS / steps / cost + 1];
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
    boolean chaotic = counted > LEAST_CHAOS && Double.isFinite(counted);
    OptionalDouble rate = OptionalDouble.of(counted / ((calls - settled) * interval));
    return new PilotRun(evolution, chaotic ? rate : OptionalDouble.empty(), OptionalDouble.empty());
  }
}
