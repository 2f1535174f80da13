package org.rafda.learning.internal.features;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.api.model.Features;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Dense;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.features.FeatureBatch;
import org.rafda.statespace.features.Scratch;

/** φ(u) + s φ(s R u), where R reverses the inputs and the sign s is ±1. */
public final class MirroredFeatures implements Features {
  public static final Format FORMAT = new Format("mirror", MirroredFeatures::read);

  private final Features whole;
  private final double sign;

  private final Scratch batches = new Scratch();

  MirroredFeatures(Features whole, double sign) {
    this.whole = whole;
    this.sign = sign;
  }

  private static MirroredFeatures read(ArrayReader in) {
    double sign = in.number("sign");
    in.require(Math.abs(sign) == 1, "sign must be 1 or -1, not " + sign);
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
    double[][] images = batches.take(size(), inputs[0].length);
    whole.evaluate(inputs, values);
    whole.evaluate(mirror(inputs), images);
    Matrices.addScaled(sign, images, values);
    batches.give(images);
  }

  @Override
  public void differentiate(double[][] inputs, double[][] values, int input, double[][] slopes) {
    double[][] image = mirror(inputs);
    double[][] parts = FeatureBatch.valuesAt(whole, image);
    double[][] imageSlopes = new double[size()][inputs[0].length];
    whole.differentiate(image, parts, inputs() - 1 - input, imageSlopes);
    whole.evaluate(inputs, parts);
    whole.differentiate(inputs, parts, input, slopes);
    Matrices.addScaled(1, imageSlopes, slopes);
  }

  @Override
  public void addGradients(
      double[][] inputs, double[][] values, double[][] weights, double[][][] gradients) {
    linearise(inputs, Dense.copy(values), weights, gradients);
  }

  /** The two signs of the image cancel in its derivative, which is only in reverse order. */
  @Override
  public void linearise(
      double[][] inputs, double[][] values, double[][] weights, double[][][] gradients) {
    double[][] images = batches.take(size(), inputs[0].length);
    double[][][] mirrored =
        Arrays.stream(gradients).map(MirroredFeatures::reversed).toArray(double[][][]::new);
    whole.linearise(inputs, values, weights, gradients);
    whole.linearise(mirror(inputs), images, weights, mirrored);
    Matrices.addScaled(sign, images, values);
    batches.give(images);
  }

  private double[][] mirror(double[][] inputs) {
    return Arrays.stream(reversed(inputs))
        .map(row -> MathArrays.scale(sign, row))
        .toArray(double[][]::new);
  }

  private static double[][] reversed(double[][] rows) {
    return Dense.ofRows(rows.length, i -> rows[rows.length - 1 - i]);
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
