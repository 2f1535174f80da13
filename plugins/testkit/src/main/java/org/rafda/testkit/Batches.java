package org.rafda.testkit;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.Workers;
import org.rafda.numerics.AugmentedEnsemble;
import org.rafda.numerics.Dense;
import org.rafda.numerics.ObservationModel;
import org.rafda.numerics.RandomStreams;
import org.rafda.numerics.Vectors;

/** Test data in the layout {@code [variable][point]}. */
final class Batches {
  private Batches() {}

  static RandomGenerator random(long seed) {
    return RandomStreams.of(seed, 1).stream("testkit");
  }

  static double[][] gaussian(int variables, int points, RandomGenerator random) {
    return Dense.ofRows(variables, variable -> Vectors.of(points, point -> random.nextGaussian()));
  }

  /** Returns the batch that holds one point. */
  static double[][] single(double[] point) {
    return Arrays.stream(point).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }

  static double[] point(double[][] batch, int point) {
    return Arrays.stream(batch).mapToDouble(variable -> variable[point]).toArray();
  }

  static double[] mean(double[][] batch) {
    return Arrays.stream(batch).mapToDouble(StatUtils::mean).toArray();
  }

  /** Returns a copy with so many points, of which any new ones are zero. */
  static double[][] resized(double[][] batch, int points) {
    return Arrays.stream(batch).map(x -> Arrays.copyOf(x, points)).toArray(double[][]::new);
  }

  /** Returns the ensemble of a batch whose rows are the states, and then two by two weights. */
  static AugmentedEnsemble ensemble(double[][] z, int states, int members, ObservationModel model) {
    double[][][] weights = new double[(z.length - states) / 2][][];
    Arrays.setAll(weights, row -> new double[][] {z[states + 2 * row], z[states + 2 * row + 1]});
    return AugmentedEnsemble.of(
        members, Arrays.copyOf(z, states), weights, model, Workers.serial());
  }
}
