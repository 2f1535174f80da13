package org.rafda.paper.internal.rafda;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.features.OrthonormalBasis;

/**
 * Model noise whose sample correlation with every state and weight is zero. Chance correlations
 * take a little of the weights' spread at each analysis, and so freeze them early in a long record.
 */
final class UncorrelatedNoise {
  private UncorrelatedNoise() {}

  /**
   * Adds to the states what {@code draw} would, less its projection on the ensemble.
   *
   * @throws InvalidInputException if the ensemble leaves no direction free
   */
  static void add(RafdaState state, Consumer<double[][]> draw) {
    int members = state.members();
    double[][] u = state.states();
    double[] ones = new double[members];
    Arrays.fill(ones, 1);
    double[][] variables =
        Stream.of(new double[][][] {{ones}, u}, state.draws().values())
            .flatMap(Arrays::stream)
            .flatMap(Arrays::stream)
            .map(x -> Arrays.copyOf(x, members))
            .toArray(double[][]::new);
    if (variables.length >= members) {
      throw new InvalidInputException(
          "uncorrelated-noise needs more than "
              + variables.length
              + " members for these states and weights; twice as many serve well");
    }
    double[][] noise = new double[u.length][members];
    draw.accept(noise);
    double[][] free = new OrthonormalBasis(variables).residuals(noise);
    double restored = Math.sqrt((members - 1.0) / (members - variables.length));
    for (int i = 0; i < u.length; i++) {
      Vectors.addScaled(restored, free[i], u[i]);
    }
  }
}
