package org.rafda.learning.internal.features;

import java.util.Arrays;
import java.util.Optional;
import org.rafda.api.model.Features;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.features.Scratch;

/** φ(u) + s φ(s R u), where R reverses the inputs and the sign s is ±1. */
public final class MirroredFeatures implements Features {
  public static final Format FORMAT = new Format("mirror", MirroredFeatures::read);

  private final Features whole;
  private final double sign;
  private final Scratch images = new Scratch();
  private final Scratch batches = new Scratch();

  MirroredFeatures(Features whole, double sign) {
    this.whole = whole;
    this.sign = sign;
  }

  private static MirroredFeatures read(ArrayReader in) {
    double sign = in.number("sign");
    if (Math.abs(sign) != 1) {
      throw in.corrupt("sign must be 1 or -1, not " + sign);
    }
    return new MirroredFeatures(in.part("whole", Features.class), sign);
  }

  @Override
  public int inputs() {
    return whole.inputs();
  }

  @Override
  public int size() {
    return whole.size();
  }

  @Override
  public void evaluate(double[][] inputs, double[][] values) {
    whole.evaluate(inputs, values);
    double[][] image = mirror(inputs);
    double[][] imageValues = valuesAt(image);
    add(sign, imageValues, values);
    release(image, imageValues);
  }

  @Override
  public void differentiate(double[][] inputs, double[][] values, int input, double[][] slopes) {
    double[][] image = mirror(inputs);
    double[][] imageValues = valuesAt(image);
    double[][] imageSlopes = batches.take(size(), inputs[0].length);
    whole.differentiate(image, imageValues, inputs() - 1 - input, imageSlopes);
    whole.differentiate(inputs, ownValues(values, imageValues), input, slopes);
    add(1, imageSlopes, slopes);
    batches.give(imageSlopes);
    release(image, imageValues);
  }

  @Override
  public void addGradients(
      double[][] inputs, double[][] values, double[][] weights, double[][][] gradients) {
    double[][] image = mirror(inputs);
    double[][] imageValues = valuesAt(image);
    addImageGradients(image, imageValues, weights, gradients);

    whole.addGradients(inputs, ownValues(values, imageValues), weights, gradients);
    release(image, imageValues);
  }

  /**
   * Evaluates the features and adds their gradients, for which the image is then evaluated once.
   */
  @Override
  public void linearise(
      double[][] inputs, double[][] values, double[][] weights, double[][][] gradients) {
    whole.linearise(inputs, values, weights, gradients);
    double[][] image = mirror(inputs);
    double[][] imageValues = valuesAt(image);
    addImageGradients(image, imageValues, weights, gradients);
    add(sign, imageValues, values);
    release(image, imageValues);
  }

  private void addImageGradients(
      double[][] image, double[][] imageValues, double[][] weights, double[][][] gradients) {
    whole.addGradients(
        image,
        imageValues,
        weights,
        Arrays.stream(gradients).map(MirroredFeatures::reversed).toArray(double[][][]::new));
  }

  /** Turns the image's φ into φ(u), in place, which is cheaper than to evaluate it. */
  private double[][] ownValues(double[][] values, double[][] imageValues) {
    for (int j = 0; j < values.length; j++) {
      double[] sum = values[j], part = imageValues[j];
      for (int p = 0; p < part.length; p++) {
        part[p] = sum[p] - sign * part[p];
      }
    }
    return imageValues;
  }

  private double[][] mirror(double[][] inputs) {
    double[][] image = images.take(inputs.length, inputs[0].length);
    Dense.clear(image);
    for (int i = 0; i < image.length; i++) {
      Vectors.addScaled(sign, inputs[image.length - 1 - i], image[i]);
    }
    return image;
  }

  private double[][] valuesAt(double[][] image) {
    double[][] values = batches.take(size(), image[0].length);
    whole.evaluate(image, values);
    return values;
  }

  private void release(double[][] image, double[][] imageValues) {
    images.give(image);
    batches.give(imageValues);
  }

  private static double[][] reversed(double[][] rows) {
    double[][] reversed = new double[rows.length][];
    Arrays.setAll(reversed, i -> rows[rows.length - 1 - i]);
    return reversed;
  }

  private static void add(double factor, double[][] from, double[][] to) {
    for (int i = 0; i < to.length; i++) {
      Vectors.addScaled(factor, from[i], to[i]);
    }
  }

  @Override
  public Optional<Features> select(int[] features) {
    return whole.select(features).map(selected -> new MirroredFeatures(selected, sign));
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.number("sign", sign);
    out.part("whole", whole);
  }
}
