package org.rafda.testkit;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.rafda.numerics.RandomStreams;

/** Test data in the layout {@code [variable][point]}. */
final class Batches {
  private Batches() {}

  static RandomGenerator random(long seed) {
    return RandomStreams.of(seed, 1).stream("testkit");
  }

  static double[][] gaussian(int variables, int points, RandomGenerator random) {
    double[][] batch = new double[variables][points];
    for (double[] variable : batch) {
      Arrays.setAll(variable, point -> random.nextGaussian());
    }
    return batch;
  }

  /** Returns the batch that holds one point. */
  static double[][] single(double[] point) {
    return Arrays.stream(point).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }

  static double[] point(double[][] batch, int point) {
    return Arrays.stream(batch).mapToDouble(variable -> variable[point]).toArray();
  }
}
