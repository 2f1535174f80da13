package org.rafda.statespace.expression;

import java.util.List;
import java.util.Map;

/**
 * The random functions that an input may call. Each is a fixed function of the time and of a seed
 * that a trajectory carries in its state, so it is the same however the trajectory is stepped. An
 * instance serves one expression, and makes each of its calls independent of the others.
 */
public final class RandomSignals {
  /** The name of the time. */
  public static final String TIME = "t";

  /** The name of a trajectory's seed, which no expression can spell. */
  public static final String SEED = "`seed`";

  /** Seeds are whole numbers below this, so that a double holds one exactly with its offset. */
  public static final long SEEDS = 1L << 48;

  /** The functions, each with its number of arguments. */
  static final Map<String, Integer> ARITIES = Map.of("smooth", 1, "steps", 1, "uniform", 2);

  /** The knots on each side that a smooth signal is interpolated from. */
  private static final int REACH = 6;

  private static final double ROOT_12 = Math.sqrt(12);
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private final String input;
  private int calls;

  RandomSignals(String input) {
    this.input = input;
  }

  /** Returns the tree for a call of one of the functions. */
  Expression call(String function, List<Expression> arguments) {
    long offset = Math.floorMod(hash(input.hashCode(), calls++), SEEDS);
    Expression seed = Expression.of(SEED).plus(Expression.of((double) offset));
    Expression first = arguments.get(0);
    if (function.equals("uniform")) {
      Expression level = Operator.STEPS.of(Expression.of(0), seed);
      Expression share = level.over(Expression.of(ROOT_12)).plus(Expression.of(0.5));
      return first.plus(arguments.get(1).minus(first).times(share));
    }
    Operator signal = function.equals("smooth") ? Operator.SMOOTH : Operator.STEPS;
    return signal.of(Expression.of(TIME).over(first), seed);
  }

  /**
   * Returns band-limited noise of mean 0 and variance 1: nearly normal values one unit of time
   * apart, joined by a windowed sinc. It has little power at periods below 2.
   */
  public static double smooth(double time, double seed) {
    double shifted = time + phase(seed);
    double knot = Math.floor(shifted);
    double fraction = shifted - knot;
    if (fraction == 0 || fraction == 1) {
      return bell(hash((long) seed, (long) (knot + fraction)));
    }
    // The sinc's factor sin(π fraction) / π is common to the weights, and cancels in the norm.
    double sum = 0;
    double squares = 0;
    for (int k = 1 - REACH; k <= REACH; k++) {
      double distance = fraction - k;
      double window = 1 - distance * distance / (REACH * REACH);
      double weight = (k % 2 == 0 ? window : -window) * window / distance;
      sum += weight * bell(hash((long) seed, (long) knot + k));
      squares += weight * weight;
    }
    return sum / Math.sqrt(squares);
  }

  /** Returns uniform levels of mean 0 and variance 1, each held for one unit of time. */
  public static double steps(double time, double seed) {
    long knot = (long) Math.floor(time + phase(seed));
    return ROOT_12 * (unit(hash((long) seed, knot)) - 0.5);
  }

  /** A random phase makes a signal stationary, and keeps its jumps off the rows. */
  private static double phase(double seed) {
    return unit(hash((long) seed, Long.MIN_VALUE));
  }

  private static double unit(long bits) {
    return (bits >>> 11) * 0x1p-53;
  }

  /** Returns the standardised sum of four uniform numbers, which lies within ±3.5. */
  private static double bell(long bits) {
    long sum = (bits & 0xffff) + (bits >>> 16 & 0xffff) + (bits >>> 32 & 0xffff) + (bits >>> 48);
    return ((sum + 2) * 0x1p-16 - 2) * (ROOT_12 / 2);
  }

  /** Returns any term of the SplitMix64 sequence that a seed selects. */
  private static long hash(long seed, long index) {
    return mix(mix(seed) + index * GOLDEN_GAMMA);
  }

  private static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
