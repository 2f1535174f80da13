package org.rafda.engine.internal.data.time;

import java.util.Arrays;

/**
 * How the steps of a clock lie against whole numbers of an interval. They are even if what is left
 * over is small, or is no more than the rounding of the printed times.
 */
final class Evenness {
  /** A forecast model forgets its start over a gap this long, so nothing is lost by a break. */
  static final int LONGEST_KEPT_GAP = 50;

  /** The root mean square, in intervals, that still counts as even. Months have 0.03. */
  private static final double JITTER = 0.05;

  private static final double MOST_STRAYS = 0.05;

  /** Steps that are judged together: the digits of a printed time may change along a file. */
  private static final int BLOCK = 32;

  final double interval;
  private final double[] steps;

  /** The coarsest decimal place to which times could be rounded and still show the interval. */
  private final double tick;

  private final double tolerance;

  Evenness(Steps all, double interval) {
    this.interval = interval;
    steps = Arrays.stream(all.forward()).filter(step -> !isLong(step)).toArray();
    tick = Math.pow(10, Math.floor(Math.log10(interval / 2)));
    tolerance = Math.max(Steps.TOLERANCE, inTicks(steps) ? 0.99 * tick / interval : 0);
  }

  /** Whether a step is a gap that is too long to keep. */
  boolean isLong(double step) {
    return Math.rint(step / interval) - 1 > LONGEST_KEPT_GAP;
  }

  /** Whether a step is nowhere near a whole number of intervals, as where a logger restarts. */
  boolean isStray(double step) {
    double count = step / interval;
    return count < 0.5 || Math.abs(count - Math.rint(count)) > tolerance;
  }

  /** Whether nearly every row has a place on the grid, however roughly. */
  boolean fits() {
    return (double) Arrays.stream(steps).filter(this::isStray).count()
        <= MOST_STRAYS * steps.length;
  }

  /** Whether the rows are on the grid, so that nothing is lost with their own times. */
  boolean isEven() {
    double[] kept = Arrays.stream(steps).filter(step -> !isStray(step)).toArray();
    int blocks = Math.max(1, kept.length / BLOCK);
    int uneven = 0;
    for (int b = 0; b < blocks; b++) {
      double[] block =
          Arrays.copyOfRange(kept, b * BLOCK, b + 1 == blocks ? kept.length : (b + 1) * BLOCK);
      uneven += isJitter(block) || isRounding(block) ? 0 : 1;
    }
    return fits() && 4 * uneven <= blocks;
  }

  private boolean isJitter(double[] block) {
    double squares = 0;
    for (double step : block) {
      double error = step / interval - Math.rint(step / interval);
      squares += error * error;
    }
    return squares <= JITTER * JITTER * block.length;
  }

  /** Rounding moves no step by a whole tick, and does not add up along the rows. */
  private boolean isRounding(double[] block) {
    double exact =
        Arrays.stream(block).sum()
            / Arrays.stream(block).map(step -> Math.rint(step / interval)).sum();
    double drift = 0;
    double lowest = 0;
    double highest = 0;
    for (double step : block) {
      double error = step - exact * Math.rint(step / interval);
      if (Math.abs(error) > 1.05 * tick) {
        return false;
      }
      drift += error;
      lowest = Math.min(lowest, drift);
      highest = Math.max(highest, drift);
    }
    return inTicks(block)
        && highest - lowest < 2 * tick
        && Math.abs(exact - interval) < JITTER * interval;
  }

  private boolean inTicks(double[] some) {
    return Arrays.stream(some)
        .allMatch(step -> Math.abs(step / tick - Math.rint(step / tick)) < 0.02);
  }
}
