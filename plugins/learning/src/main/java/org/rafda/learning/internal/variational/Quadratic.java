package org.rafda.learning.internal.variational;

import java.util.Arrays;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;

/** An immutable sum of squares in the weights: c − 2 gᵀδ + δᵀ H δ, with δ = w − centre. */
final class Quadratic {
  private final double[] centre;
  private final double c;
  private final double[] g;
  private final double[][] h;

  /** Takes over the arrays. H must be whole, not a triangle. */
  Quadratic(double[] centre, double c, double[] g, double[][] h) {
    this.centre = centre;
    this.c = c;
    this.g = g;
    this.h = h;
  }

  /** Returns |z − Z δ|², given the lower triangle of the Gram matrix of Z's columns and then z. */
  static Quadratic ofGram(double[][] gram, double[] centre) {
    int size = centre.length;
    double[][] h = new double[size][];
    Arrays.setAll(h, i -> Arrays.copyOf(gram[i], size));
    Matrices.mirror(h);
    return new Quadratic(centre, gram[size][size], Arrays.copyOf(gram[size], size), h);
  }

  /**
   * Returns the same sum of squares in weights whose origin has moved, so that the centre is the
   * one given.
   */
  Quadratic about(double[] moved) {
    return new Quadratic(moved, c, g, h);
  }

  int size() {
    return centre.length;
  }

  /** Returns an entry of H. */
  double curvature(int i, int j) {
    return h[i][j];
  }

  double at(double[] weights) {
    double[] delta = weights.clone();
    Vectors.addScaled(-1, centre, delta);
    return c - Vectors.dot(delta, g) - Vectors.dot(delta, descent(weights));
  }

  /** Returns minus half the gradient. */
  double[] descent(double[] weights) {
    double[] delta = weights.clone();
    Vectors.addScaled(-1, centre, delta);
    double[] descent = g.clone();
    Matrices.addTimes(-1, h, delta, descent);
    return descent;
  }

  /** Returns one entry of that, where all the weights are zero. */
  double descentAtZero(int i) {
    return g[i] + Vectors.dot(h[i], centre);
  }

  /** Returns this plus a multiple of another. */
  Quadratic plus(double factor, Quadratic other) {
    double[] sum = g.clone();
    Vectors.addScaled(factor, other.descent(centre), sum);
    double[][] curvature = Dense.copy(h);
    Matrices.addScaled(factor, other.h, curvature);
    return new Quadratic(centre, c + factor * other.at(centre), sum, curvature);
  }

  Quadratic times(double factor) {
    return plus(factor - 1, this);
  }
}
