package org.rafda.statespace.features;

import org.rafda.numerics.Dense;

/** The derivative of W σ(W_in u + b_in), for any activation σ: W diag(σ′) W_in. */
public final class ChainRule {
  private ChainRule() {}

  /**
   * Adds it to {@code gradients[output][input][point]}, given σ′ as {@code slopes[feature][point]}.
   */
  public static void addGradients(
      double[][] weights, double[][] slopes, double[][] inputWeights, double[][][] gradients) {
    if (slopes[0].length == 1) {
      addAtOnePoint(weights, slopes, inputWeights, gradients);
      return;
    }
    double[][] paths = new double[inputWeights[0].length][inputWeights.length];
    for (int output = 0; output < weights.length; output++) {
      for (int j = 0; j < inputWeights.length; j++) {
        for (int i = 0; i < paths.length; i++) {
          paths[i][j] = weights[output][j] * inputWeights[j][i];
        }
      }
      Dense.addProduct(paths, slopes, gradients[output]);
    }
  }

  /** A filter steps one state, for which setting up the products would cost more than they do. */
  private static void addAtOnePoint(
      double[][] weights, double[][] slopes, double[][] inputWeights, double[][][] gradients) {
    for (int output = 0; output < weights.length; output++) {
      for (int j = 0; j < inputWeights.length; j++) {
        double factor = weights[output][j] * slopes[j][0];
        for (int i = 0; factor != 0 && i < inputWeights[j].length; i++) {
          gradients[output][i][0] += factor * inputWeights[j][i];
        }
      }
    }
  }
}
