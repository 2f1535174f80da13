package org.rafda.forecasting.internal.surrogates;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.numerics.Vectors;

/**
 * The fixed, random, recurrent part of an echo state network: s′ = (1 − a) s + a tanh(W s + W_in u
 * + b), with a few links into each unit. It is immutable.
 */
public final class Reservoir {
  private static final int LINKS = 3;

  private final double leak;

  /** By link and unit: the unit that the link comes from, and its weight. */
  private final int[][] sources;

  private final double[][] links;

  /** By input and unit. */
  private final double[][] inputs;

  private final double[] biases;

  private Reservoir(
      double leak, int[][] sources, double[][] links, double[][] inputs, double[] biases) {
    this.leak = leak;
    this.sources = sources;
    this.links = links;
    this.inputs = inputs;
    this.biases = biases;
  }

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
    double[] biases = new double[units];
    Arrays.setAll(biases, unit -> random.nextDouble(-1, 1));
    return new Reservoir(leak, sources, links, inputs, biases);
  }

  /** Returns the number of units. */
  public int units() {
    return biases.length;
  }

  /** Returns the number of inputs. */
  public int width() {
    return inputs.length;
  }

  /** Takes in one input, which changes the first entries of a state. */
  public void advance(double[] state, double[] input, double[] scratch) {
    System.arraycopy(biases, 0, scratch, 0, scratch.length);
    for (int i = 0; i < inputs.length; i++) {
      Vectors.addScaled(input[i], inputs[i], scratch);
    }
    for (int k = 0; k < links.length; k++) {
      int[] from = sources[k];
      double[] weights = links[k];
      for (int unit = 0; unit < scratch.length; unit++) {
        scratch[unit] += weights[unit] * state[from[unit]];
      }
    }
    Vectors.tanh(scratch);
    for (int unit = 0; unit < scratch.length; unit++) {
      state[unit] += leak * (scratch[unit] - state[unit]);
    }
  }

  void write(ArrayWriter out) {
    out.number("leak", leak);
    out.matrix(
        "sources",
        Arrays.stream(sources)
            .map(from -> Arrays.stream(from).asDoubleStream().toArray())
            .toArray(double[][]::new));
    out.matrix("links", links);
    out.matrix("W_in", inputs);
    out.vector("b_in", biases);
  }

  static Reservoir read(ArrayReader in, int width) {
    double[] biases = in.vector("b_in");
    int[][] sources =
        Arrays.stream(in.matrix("sources", LINKS, biases.length))
            .map(from -> Arrays.stream(from).mapToInt(unit -> (int) unit).toArray())
            .toArray(int[][]::new);
    if (Arrays.stream(sources)
        .flatMapToInt(Arrays::stream)
        .anyMatch(unit -> unit < 0 || unit >= biases.length)) {
      throw in.corrupt("a link comes from a unit that the reservoir does not have");
    }
    return new Reservoir(
        in.number("leak"),
        sources,
        in.matrix("links", LINKS, biases.length),
        in.matrix("W_in", width, biases.length),
        biases);
  }
}
