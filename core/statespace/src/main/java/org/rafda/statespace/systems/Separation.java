package org.rafda.statespace.systems;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.Propagator;

/**
 * The rate at which neighbouring trajectories separate: the largest Lyapunov exponent. Each start
 * has a twin, which is drawn back to a small distance after every call of the propagator. Twins
 * share their bookkeeping, so the exponent of a driven system is the conditional one.
 */
public final class Separation {
  /** The twins' distance over the size of a state: linear, yet far above rounding errors. */
  private static final double RELATIVE_DISTANCE = 1e-6;

  /** The calls made first, in which a twin turns to the fastest direction, per call counted. */
  private static final double SETTLING = 0.2;

  private final int pairs;
  private final double[][] states;

  /** The rows of the states in which twins differ. */
  private final double[][] free;

  private final double distance;

  public Separation(double[][] starts, IntPredicate bookkeeping, RandomGenerator random) {
    int[] entries = IntStream.range(0, starts.length).filter(bookkeeping.negate()).toArray();
    pairs = starts[0].length;
    DoubleStream values =
        Arrays.stream(entries).mapToObj(v -> starts[v]).flatMapToDouble(Arrays::stream);
    double squares = values.map(x -> x * x).sum();
    distance = RELATIVE_DISTANCE * (squares > 0 ? Math.sqrt(squares / pairs) : 1);
    states = new double[starts.length][];
    for (int v = 0; v < starts.length; v++) {
      states[v] = Arrays.copyOf(starts[v], 2 * pairs);
      System.arraycopy(starts[v], 0, states[v], pairs, pairs);
    }
    free = Arrays.stream(entries).mapToObj(v -> states[v]).toArray(double[][]::new);
    for (double[] variable : free) {
      for (int p = 0; p < pairs; p++) {
        variable[pairs + p] += distance * random.nextGaussian();
      }
    }
    drawBack();
  }

  /**
   * Returns the mean logarithm of the growth in one call, or NaN if a trajectory blows up.
   *
   * @param propagator steps batches of twice as many points as there are starts
   */
  public static double perCall(
      Propagator propagator,
      double[][] starts,
      IntPredicate bookkeeping,
      int calls,
      RandomGenerator random) {
    Separation twins = new Separation(starts, bookkeeping, random);
    twins.follow(propagator, (int) (SETTLING * calls));
    return twins.follow(propagator, calls) / calls;
  }

  /** Tells whether every trajectory is still finite, whatever has become of its twin. */
  public boolean isFinite() {
    return Arrays.stream(states)
        .allMatch(row -> Arrays.stream(row, 0, pairs).allMatch(Double::isFinite));
  }

  /** Returns the mean logarithm of the growth over some calls; it stops once that is NaN. */
  public double follow(Propagator propagator, int calls) {
    double growth = 0;
    for (int n = 0; n < calls && !Double.isNaN(growth); n++) {
      propagator.advance(states);
      growth += drawBack();
    }
    return growth;
  }

  /** Restores the distance in every pair, and returns the mean logarithm of its growth. */
  private double drawBack() {
    double sum = 0;
    for (int p = 0; p < pairs; p++) {
      double squares = 0;
      for (double[] variable : free) {
        double gap = variable[pairs + p] - variable[p];
        squares += gap * gap;
      }
      double growth = Math.sqrt(squares) / distance;
      for (double[] variable : free) {
        variable[pairs + p] = variable[p] + (variable[pairs + p] - variable[p]) / growth;
      }
      sum += StrictMath.log(growth);
    }
    return sum / pairs;
  }
}
