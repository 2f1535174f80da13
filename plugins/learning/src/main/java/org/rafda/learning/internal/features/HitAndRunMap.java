package org.rafda.learning.internal.features;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.plugin.Setting;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.features.TanhFeatures;

/**
 * Mandal and Gottwald's tanh features, which need no scales: over the data's bounding box each one
 * stays in the range where tanh is neither linear nor saturated.
 */
public record HitAndRunMap(
    @Setting(help = "The number of features", defaultValue = "300", min = 1, max = 100_000)
        int size)
    implements FeatureMap {
  static final double LINEAR_BELOW = 0.4;
  static final double SATURATED_ABOVE = 3.5;

  @Override
  public int size(int inputs) {
    return size;
  }

  @Override
  public Features draw(InputSummary inputs, RandomGenerator random) {
    double[][] weights = new double[size][inputs.size()];
    double[] biases = new double[size];
    for (int j = 0; j < biases.length; j++) {
      double bias = random.nextDouble(LINEAR_BELOW, SATURATED_ABOVE);
      Arrays.setAll(weights[j], i -> random.nextGaussian());
      double length = random.nextDouble() * longest(weights[j], bias, inputs);
      double sign = random.nextBoolean() ? 1 : -1;
      Vectors.scale(sign * length, weights[j]);
      biases[j] = sign * bias;
    }
    return new TanhFeatures(weights, biases);
  }

  /** Returns the largest c that keeps c d · u + b in range for every u in the box. */
  private static double longest(double[] direction, double bias, InputSummary box) {
    double least = 0;
    double greatest = 0;
    for (int i = 0; i < direction.length; i++) {
      least += Math.min(direction[i] * box.minimum(i), direction[i] * box.maximum(i));
      greatest += Math.max(direction[i] * box.minimum(i), direction[i] * box.maximum(i));
    }
    double reach = Math.max(greatest / (SATURATED_ABOVE - bias), least / (LINEAR_BELOW - bias));
    return reach > 0 ? 1 / reach : 0;
  }
}
