package org.rafda.learning.internal.variational;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;

/**
 * A sum of squares in the weights: c − 2 gᵀδ + δᵀ H δ, with δ = w − centre. H is whole, not a
 * triangle, and no array is ever changed.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Quadratic(double[] centre, double c, double[] g, double[][] h) {
  /** Returns |z − Z δ|², given the lower triangle of the Gram matrix of Z's columns and then z. */
  static Quadratic ofGram(double[][] gram, double[] centre) {
    int size = centre.length;
    double[][] h = Dense.ofRows(size, i -> Arrays.copyOf(gram[i], size));
    Matrices.mirror(h);
    return new Quadratic(centre, gram[size][size], Arrays.copyOf(gram[size], size), h);
  }

  double at(double[] weights) {
    double[] delta = MathArrays.ebeSubtract(weights, centre);
    return c - Vectors.dot(delta, g) - Vectors.dot(delta, descent(weights));
  }

  /** Returns minus half the gradient. */
  double[] descent(double[] weights) {
    double[] descent = g.clone();
    Matrices.addTimes(-1, h, MathArrays.ebeSubtract(weights, centre), descent);
    return descent;
  }

  /** Returns this plus a multiple of another. */
  Quadratic plus(double factor, Quadratic other) {
    double[] sum = MathArrays.ebeAdd(g, MathArrays.scale(factor, other.descent(centre)));
    double[][] curvature = Dense.copy(h);
    Matrices.addScaled(factor, other.h, curvature);
    return new Quadratic(centre, c + factor * other.at(centre), sum, curvature);
  }

  Quadratic times(double factor) {
    return plus(factor - 1, this);
  }
}
