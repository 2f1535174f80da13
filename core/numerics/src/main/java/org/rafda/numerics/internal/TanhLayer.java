package org.rafda.numerics.internal;

import java.util.Arrays;
import org.rafda.numerics.Vectors;
import org.rafda.numerics.internal.Kernel.Span;

/**
 * tanh(W u + b) on a batch.
 *
 * <p>An ensemble's members lie close together, so a smooth feature's argument hardly varies among
 * them. The addition formula about their centre is then exact to rounding, at half the cost.
 */
public final class TanhLayer {
  /** The greatest departure from the centre that the kernel allows. */
  static final double REACH = 0.25;

  private static final int MOST_CLUSTER_INPUTS = 3;
  private static final int FEWEST_CLUSTER_POINTS = 64;

  private TanhLayer() {}

  /** Writes the features of {@code u[input][point]} to {@code values[feature][point]}. */
  public static void evaluate(
      Kernel kernel, double[][] w, double[] b, double[][] u, double[][] values) {
    int points = u[0].length;
    if (u.length <= MOST_CLUSTER_INPUTS
        && points >= FEWEST_CLUSTER_POINTS
        && points % Kernel.PADDING == 0) {
      nearCentre(kernel, w, b, u, values);
      return;
    }
    // A few features at a time, so that their sums are still in cache for the tanh.
    int block = u.length <= Kernel.PADDING ? Kernel.QUAD : 8 * Kernel.QUAD;
    for (int from = 0; from < b.length; from += block) {
      inFull(kernel, w, b, u, values, from, Math.min(from + block, b.length));
    }
  }

  private static void inFull(
      Kernel kernel, double[][] w, double[] b, double[][] u, double[][] values, int from, int to) {
    if (from == to) {
      return;
    }
    int points = u[0].length;
    for (int j = from; j < to; j++) {
      Arrays.fill(values[j], b[j]);
    }
    kernel.addProduct(w, u, values, new Span(from, to, 0, u.length, 0, points));
    for (int j = from; j < to; j++) {
      kernel.tanh(values[j], 0, points);
    }
  }

  /** Expands each feature that is within reach. An absent input repeats another, with weight 0. */
  private static void nearCentre(
      Kernel kernel, double[][] w, double[] b, double[][] u, double[][] values) {
    double[][] inputs = {u[0], u[Math.min(1, u.length - 1)], u[u.length - 1]};
    double[] centres = new double[inputs.length], radii = new double[inputs.length];
    for (int i = 0; i < u.length; i++) {
      centres[i] = Vectors.mean(u[i], FEWEST_CLUSTER_POINTS);
      radii[i] = radius(u[i], centres[i]);
    }
    double[] weights = new double[inputs.length];
    int unexpanded = 0;
    for (int j = 0; j < b.length; j++) {
      double middle = 0, reach = 0;
      for (int i = 0; i < u.length; i++) {
        weights[i] = w[j][i];
        middle += weights[i] * centres[i];
        reach += Math.abs(weights[i]) * radii[i];
      }
      if (reach <= REACH) {
        kernel.tanhNear(TanhFormula.of(middle + b[j]), -middle, weights, inputs, values[j]);
        inFull(kernel, w, b, u, values, j - unexpanded, j);
        unexpanded = 0;
      } else if (++unexpanded == Kernel.QUAD || j == b.length - 1) {
        inFull(kernel, w, b, u, values, j + 1 - unexpanded, j + 1);
        unexpanded = 0;
      }
    }
  }

  /** Returns the greatest distance from the centre. It passes over NaN, which stays NaN. */
  private static double radius(double[] x, double centre) {
    double radius = 0;
    for (double value : x) {
      double distance = Math.abs(value - centre);
      if (distance > radius) {
        radius = distance;
      }
    }
    return Double.isFinite(centre) ? radius : Double.NaN;
  }
}
