package com.example.rafda;

import java.util.Arrays;
import org.rafda.api.model.Features;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;

/** The features φ(u) = exp(−½ Σ ((u − centre) / width)²), one for each centre. */
final class RadialFeatures implements Features {
  /** Model files name the format, never the class, so the class is free to change. */
  static final String FORMAT = "example-radial";

  private final double[][] centres;
  private final double[] widths;

  RadialFeatures(double[][] centres, double[] widths) {
    this.centres = centres;
    this.widths = widths;
  }

  static RadialFeatures read(ArrayReader in) {
    double[][] centres = in.matrix("centres");
    if (centres.length == 0) {
      throw in.corrupt("there are no centres");
    }
    return new RadialFeatures(centres, in.vector("widths", centres[0].length));
  }

  @Override
  public String format() {
    return FORMAT;
  }

  @Override
  public void write(ArrayWriter out) {
    out.matrix("centres", centres);
    out.vector("widths", widths);
  }

  @Override
  public int inputs() {
    return widths.length;
  }

  @Override
  public int size() {
    return centres.length;
  }

  @Override
  public void evaluate(double[][] inputs, double[][] values) {
    for (int f = 0; f < size(); f++) {
      double[] centre = centres[f];
      // Math.exp may change in its last bit once compiled, and chaos would magnify that.
      Arrays.setAll(
          values[f], point -> StrictMath.exp(-squaredDistance(inputs, point, centre) / 2));
    }
  }

  private double squaredDistance(double[][] inputs, int point, double[] centre) {
    double sum = 0;
    for (int i = 0; i < inputs(); i++) {
      double offset = (inputs[i][point] - centre[i]) / widths[i];
      sum += offset * offset;
    }
    return sum;
  }

  @Override
  public void differentiate(double[][] inputs, double[][] values, int input, double[][] slopes) {
    double variance = widths[input] * widths[input];
    for (int f = 0; f < size(); f++) {
      for (int point = 0; point < slopes[f].length; point++) {
        slopes[f][point] = values[f][point] * (centres[f][input] - inputs[input][point]) / variance;
      }
    }
  }
}
