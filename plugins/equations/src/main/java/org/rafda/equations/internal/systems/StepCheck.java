package org.rafda.equations.internal.systems;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import org.rafda.api.Objections;
import org.rafda.api.Propagator;
import org.rafda.numerics.Dense;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.systems.SpinUp;

/**
 * Tells a step that is too long for stiff or fast equations from a solution that itself blows up. A
 * shorter step cures only the first.
 */
final class StepCheck {
  private static final int STEPS_TRIED = 1000;
  private static final double SHORTEST = 1e-12;

  /** The most by which a step and two half steps may differ, over the distance that they move. */
  private static final double TOLERANCE = 1e-3;

  /** Jumps and corners spoil a few steps, however short. */
  private static final double SPOILT_SHARE = 0.1;

  /** A blow-up that a shorter step puts off by this factor was the step's doing. */
  private static final double LATER = 1.25;

  private static final double ROUNDING = 1e-12;

  private final Evolution evolution;
  private final double[][] starts;
  private final double accurate;

  StepCheck(Evolution evolution, double[][] starts) {
    this.evolution = evolution;
    this.starts = starts;
    double step = evolution.step();
    while (!evolution.discrete() && step > SHORTEST && !isAccurate(step)) {
      step = rounded(step / 2, 1).doubleValue();
    }
    this.accurate = step;
  }

  /** Objects to an inaccurate step, or explains a blow-up that came by some time. */
  void report(OptionalDouble blowUp, Objections objections) {
    double enough = accurate;
    if (blowUp.isPresent()) {
      double time = blowUp.getAsDouble();
      boolean genuine = evolution.discrete() || accurate <= SHORTEST;
      if (!genuine && accurate < evolution.step()) {
        time = blowUp(accurate, LATER * time).orElse(Double.NaN);
      }
      if (!genuine && !Double.isNaN(time)) {
        enough = accurate / 10;
        time = blowUp(enough, LATER * time).orElse(Double.NaN);
        genuine = !Double.isNaN(time);
      }
      if (genuine) {
        objections.add(
            "",
            "the solution blows up or is undefined at about t = %s%s; check the signs, parameters and start, and that no log, root or divisor leaves its domain"
                .formatted(text(time), evolution.discrete() ? "" : ", with a shorter step too"));
        return;
      }
    }
    if (enough < evolution.step()) {
      objections.add(
          "step",
          "the equations are too stiff or too fast for a step of %s, which %s; set it to %s or less, or rescale the fastest term"
              .formatted(
                  text(evolution.step()),
                  blowUp.isPresent() ? "makes them blow up" : "is inaccurate",
                  text(enough)));
    }
  }

  private boolean isAccurate(double step) {
    int points = starts[0].length;
    Propagator whole = evolution.withStep(step).propagator(step, points);
    Propagator halves = evolution.withStep(step / 2).propagator(step, points);
    double[][] states = Dense.copy(starts);
    int tried = 0;
    int spoilt = 0;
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
      spoilt += error <= allowed + Double.MIN_NORMAL ? 0 : 1;
    }
    return spoilt <= SPOILT_SHARE * tried;
  }

  private OptionalDouble blowUp(double step, double horizon) {
    Propagator propagator = evolution.withStep(step).propagator(step, starts[0].length);
    double[][] states = Dense.copy(starts);
    for (int n = 1; n <= Math.min(horizon / step, 10.0 * PilotRun.MOST_STEPS); n++) {
      propagator.advance(states);
      if (!SpinUp.areFinite(states, states[0].length)) {
        return OptionalDouble.of(n * step);
      }
    }
    return OptionalDouble.empty();
  }

  private static BigDecimal rounded(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
  }

  private static String text(double value) {
    return Expression.of(rounded(value, 3).doubleValue()).toString();
  }
}
