package org.rafda.forecasting.internal.baselines;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.numerics.Vectors;

/**
 * The fixed, random, recurrent part of an echo state network: s′ = (1 − a) s + a tanh(W s + W_in u
 * + b), with a few links into each unit. Its arrays are never changed.
 *
 * @param sources by link and unit, the unit that the link comes from
 * @param links their weights
 * @param inputs W_in, by input and unit
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Reservoir(
    double leak, int[][] sources, double[][] links, double[][] inputs, double[] biases) {
  private static final int LINKS = 3;

  /**
   * Draws one.
   *
   * @param radius the spectral radius of W, as the circular law gives it for many units
   * @param gain the standard deviation of W_in u for independent inputs of variance 1
   */
  public static Reservoir draw(
      int units, int width, double radius, double leak, double gain, RandomGenerator random) {
    int[][] sources = new int[LINKS][units];
    double[][] links = new double[LINKS][units];
    for (int k = 0; k < LINKS; k++) {
      Arrays.setAll(sources[k], unit -> random.nextInt(units));
      Arrays.setAll(links[k], unit -> radius / Math.sqrt(LINKS) * random.nextGaussian());
    }
    double[][] inputs = new double[width][units];
    for (double[] weights : inputs) {
      Arrays.setAll(weights, unit -> gain * Math.sqrt(3.0 / width) * random.nextDouble(-1, 1));
    }
    return new Reservoir(leak, sources, links, inputs, random.doubles(units, -1, 1).toArray());
  }

  int units() {
    return biases.length;
  }

  /** Changes the units at the start of a state by the input that follows them. */
  void advance(double[] state, double[] scratch) {
    System.arraycopy(biases, 0, scratch, 0, units());
    for (int i = 0; i < inputs.length; i++) {
      Vectors.addScaled(state[units() + i], inputs[i], scratch);
    }
    for (int k = 0; k < links.length; k++) {
      for (int unit = 0; unit < scratch.length; unit++) {
        scratch[unit] += links[k][unit] * state[sources[k][unit]];
      }
    }
    Vectors.tanh(scratch);
    for (int unit = 0; unit < scratch.length; unit++) {
      state[unit] += leak * (scratch[unit] - state[unit]);
    }
  }

  void write(ArrayWriter out) {
    double[][] from = new double[LINKS][];
    Arrays.setAll(from, k -> Arrays.stream(sources[k]).asDoubleStream().toArray());
    out.number("leak", leak);
    out.matrix("sources", from);
    out.matrix("links", links);
    out.matrix("W_in", inputs);
    out.vector("b_in", biases);
  }

  static Reservoir read(ArrayReader in, int width) {
    double[] biases = in.vector("b_in");
    int units = biases.length;
    double[][] from = in.matrix("sources", LINKS, units);
    if (!Arrays.stream(from).flatMapToDouble(Arrays::stream).allMatch(u -> u >= 0 && u < units)) {
      throw in.corrupt("a link comes from a unit that the reservoir does not have");
    }
    int[][] sources = new int[LINKS][];
    Arrays.setAll(sources, k -> Arrays.stream(from[k]).mapToInt(unit -> (int) unit).toArray());
    double[][] links = in.matrix("links", LINKS, units);
    return new Reservoir(
        in.number("leak"), sources, links, in.matrix("W_in", width, units), biases);
  }
}
