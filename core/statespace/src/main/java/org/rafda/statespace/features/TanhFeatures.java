package org.rafda.statespace.features;

import java.util.Arrays;
import java.util.Optional;
import org.rafda.api.model.Features;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Vectors;

/** φ(u) = tanh(W_in u + b_in). */
public final class TanhFeatures implements Features {
  public static final Format FORMAT = new Format("tanh", TanhFeatures::read);

  private final double[][] weights;
  private final double[] biases;
  private final Scratch scratch = new Scratch();

  /** Takes over {@code weights[feature][input]} and the biases. */
  public TanhFeatures(double[][] weights, double[] biases) {
    this.weights = weights;
    this.biases = biases;
  }

  private static TanhFeatures read(ArrayReader in) {
    double[][] weights = in.matrix("W_in");
    if (weights.length == 0) {
      throw in.corrupt("W_in is empty");
    }
    return new TanhFeatures(weights, in.vector("b_in", weights.length));
  }

  /** Returns an entry of W_in. */
  public double weight(int feature, int input) {
    return weights[feature][input];
  }

  /** Returns an entry of b_in. */
  public double bias(int feature) {
    return biases[feature];
  }

  @Override
  public int inputs() {
    return weights[0].length;
  }

  @Override
  public int size() {
    return biases.length;
  }

  @Override
  public void evaluate(double[][] inputs, double[][] values) {
    Vectors.tanhLayer(weights, biases, inputs, values);
  }

  @Override
  public void differentiate(double[][] inputs, double[][] values, int input, double[][] slopes) {
    for (int j = 0; j < biases.length; j++) {
      double weight = weights[j][input];
      double[] tanh = values[j];
      double[] slope = slopes[j];
      for (int p = 0; p < slope.length; p++) {
        slope[p] = weight * (1 - tanh[p] * tanh[p]);
      }
    }
  }

  @Override
  public void addGradients(
      double[][] inputs, double[][] values, double[][] readOut, double[][][] gradients) {
    double[][] slopes = scratch.take(size(), inputs[0].length);
    for (int j = 0; j < slopes.length; j++) {
      double[] tanh = values[j];
      double[] slope = slopes[j];
      for (int p = 0; p < slope.length; p++) {
        slope[p] = 1 - tanh[p] * tanh[p];
      }
    }
    ChainRule.addGradients(readOut, slopes, weights, gradients);
    scratch.give(slopes);
  }

  @Override
  public Optional<Features> select(int[] features) {
    return Optional.of(
        new TanhFeatures(
            Arrays.stream(features).mapToObj(j -> weights[j]).toArray(double[][]::new),
            Arrays.stream(features).mapToDouble(j -> biases[j]).toArray()));
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.matrix("W_in", weights);
    out.vector("b_in", biases);
  }
}
