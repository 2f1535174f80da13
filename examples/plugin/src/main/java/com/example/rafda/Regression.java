package com.example.rafda;

import java.util.Arrays;
import org.rafda.numerics.Cholesky;
import org.rafda.numerics.Vectors;

/** The normal equations of some outputs on some inputs and a constant. */
final class Regression {
  private final int size;
  private final double[][] products;
  private final double[][] targets;
  private double squares;

  Regression(int inputs, int outputs) {
    size = inputs + 1;
    products = new double[size][size];
    targets = new double[outputs][size];
  }

  /** Adds an example, which is the inputs and then the outputs; a weight of −1 takes it out. */
  void add(double[] example, double weight) {
    double[] inputs = Arrays.copyOf(example, size);
    inputs[size - 1] = 1;
    for (int i = 0; i < size; i++) {
      Vectors.addScaled(weight * inputs[i], inputs, products[i]);
    }
    for (int v = 0; v < targets.length; v++) {
      double output = example[size - 1 + v];
      Vectors.addScaled(weight * output, inputs, targets[v]);
      squares += weight * output * output;
    }
  }

  /** Sets each output's weights, and returns the squared residuals; infinity if undetermined. */
  double solve(double[][] weights) {
    double[][] factor = Arrays.stream(products).map(double[]::clone).toArray(double[][]::new);
    if (!Cholesky.factor(factor, size)) {
      return Double.POSITIVE_INFINITY;
    }
    double left = squares;
    for (int v = 0; v < targets.length; v++) {
      weights[v] = targets[v].clone();
      Cholesky.solve(factor, size, weights[v]);
      left -= Vectors.dot(weights[v], targets[v]);
    }
    return left;
  }
}
