package org.rafda.equations.internal.model;

import java.util.Arrays;
import java.util.List;
import org.rafda.statespace.features.ReducedFeatureBasis;

/**
 * θ of typed equations for a batch: the unknowns, and then each learned term's weights on its
 * features.
 */
final class TypedParameters {
  /** As {@code [parameter][point]}. */
  final double[][] byPoint;

  /** Each term's weights, as one row, where all points have the same. */
  final double[][][] shared;

  final List<ReducedFeatureBasis> bases;
  private final TypedDynamics dynamics;

  TypedParameters(TypedDynamics dynamics, double[][] byPoint) {
    this.dynamics = dynamics;
    this.byPoint = byPoint;
    bases = dynamics.bases();
    shared = new double[bases.size()][1][];
  }

  /** Gives every point the same θ, whose weights are on the bases. */
  void set(double[] parameters) {
    double[] onFeatures = dynamics.onFeatures(parameters);
    for (int i = 0; i < onFeatures.length; i++) {
      Arrays.fill(byPoint[i], onFeatures[i]);
    }
    for (int k = 0, first = dynamics.equations().unknowns().size();
        k < shared.length;
        first += shared[k++][0].length) {
      shared[k][0] = Arrays.copyOfRange(onFeatures, first, first + bases.get(k).features().size());
    }
  }
}
