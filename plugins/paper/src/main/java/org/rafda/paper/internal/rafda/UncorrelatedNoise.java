package org.rafda.paper.internal.rafda;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.rafda.api.InvalidInputException;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.features.OrthonormalBasis;

/**
 * Model noise whose sample correlation with every state and weight is zero. Chance correlations
 * take a little of the weights' spread at each analysis, and so freeze them early in a long record.
 */
final class UncorrelatedNoise {
  private final int members;
  private final double[][] u;

  /** The direction of the mean, and then the arrays of the states and the weights. */
  private final List<double[]> variables = new ArrayList<>();

  /** Refuses an ensemble that leaves no direction free. Only the compressed weights count. */
  UncorrelatedNoise(RafdaState state) {
    members = state.members();
    u = state.states;
    variables.add(new double[members]);
    Arrays.fill(variables.get(0), 1);
    Collections.addAll(variables, u);
    Arrays.stream(state.draws.values()).forEach(row -> Collections.addAll(variables, row));
    if (variables.size() >= members) {
      throw new InvalidInputException(
          "uncorrelated-noise needs more than %d members for these states and weights; twice as many serve well"
              .formatted(variables.size()));
    }
  }

  /** Adds to the states what {@code draw} would, less its projection on the ensemble. */
  void add(Consumer<double[][]> draw) {
    double[][] noise = new double[u.length][members];
    draw.accept(noise);
    double[][] span =
        variables.stream().map(x -> Arrays.copyOf(x, members)).toArray(double[][]::new);
    double restored = Math.sqrt((members - 1.0) / (members - span.length));
    Matrices.addScaled(restored, new OrthonormalBasis(span).residuals(noise), u);
  }
}
