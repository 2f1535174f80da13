package org.rafda.statespace.features;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.api.model.Features;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;

/** φ(u) = σ(W_in u + b_in), for the activation σ that a subclass gives. */
public abstract class Layer implements Features {
  /** W_in, as {@code [feature][input]}. */
  protected final double[][] weights;

  protected final double[] biases;
  private final BiFunction<double[][], double[], Layer> constructor;
  private final Scratch scratch = new Scratch();

  /** Takes over the arrays. The constructor makes other layers with the same activation. */
  protected Layer(
      double[][] weights, double[] biases, BiFunction<double[][], double[], Layer> constructor) {
    this.weights = weights;
    this.biases = biases;
    this.constructor = constructor;
  }

  /** Returns the format of the layers that a constructor makes. */
  protected static Format format(String name, BiFunction<double[][], double[], Layer> constructor) {
    return new Format(
        name,
        in -> {
          double[][] weights = in.matrix("W_in");
          in.require(weights.length > 0, "W_in is empty");
          return constructor.apply(weights, in.vector("b_in", weights.length));
        });
  }

  /** Writes σ′ for a batch of inputs, whose φ is given. */
  protected abstract void slopes(double[][] inputs, double[][] values, double[][] slopes);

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
  public void differentiate(double[][] inputs, double[][] values, int input, double[][] slopes) {
    slopes(inputs, values, slopes);
    for (int j = 0; j < size(); j++) {
      Vectors.scale(weights[j][input], slopes[j]);
    }
  }

  /** Adds W diag(σ′) W_in. */
  @Override
  public void addGradients(
      double[][] inputs, double[][] values, double[][] readOut, double[][][] gradients) {
    double[][] slopes = scratch.take(size(), inputs[0].length);
    slopes(inputs, values, slopes);
    for (int output = 0; output < readOut.length; output++) {
      if (inputs[0].length == 1) {
        addAtOnePoint(readOut[output], slopes, gradients[output]);
      } else {
        Dense.addProduct(paths(readOut[output]), slopes, gradients[output]);
      }
    }
    scratch.give(slopes);
  }

  private double[][] paths(double[] readOut) {
    double[][] paths = Dense.transpose(weights);
    Arrays.setAll(paths, i -> MathArrays.ebeMultiply(paths[i], readOut));
    return paths;
  }

  /** A filter steps one state, for which setting up the products would cost more than they do. */
  private void addAtOnePoint(double[] readOut, double[][] slopes, double[][] gradient) {
    for (int j = 0; j < size(); j++) {
      double factor = readOut[j] * slopes[j][0];
      for (int i = 0; factor != 0 && i < weights[j].length; i++) {
        gradient[i][0] += factor * weights[j][i];
      }
    }
  }

  @Override
  public Optional<Features> select(int[] features) {
    double[][] rows = Dense.select(weights, features);
    double[] own = Arrays.stream(features).mapToDouble(j -> biases[j]).toArray();
    return Optional.of(constructor.apply(rows, own));
  }

  @Override
  public void write(ArrayWriter out) {
    out.matrix("W_in", weights);
    out.vector("b_in", biases);
  }
}
