package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.DivergenceException;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Segment;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.Sample;

/**
 * A first guess that takes a sample's rows for the truth.
 *
 * @param weights the weights on the basis, one output's after another's
 * @param residuals the variance of each variable's error in one step
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Regression(double[] weights, double[] residuals) {
  /** The residual's variance and the prior's each need the other. */
  private static final int ROUNDS = 3;

  /** The least share of the targets' mean square that normal equations resolve. */
  private static final double RESOLUTION = 1e-14;

  /** Fits each output under the prior of greatest evidence. */
  static Regression of(WiredModel model, List<Segment> states) {
    Wiring wiring = model.wiring();
    ReducedFeatureBasis basis = model.basis();
    Sample sample = model.sample(states);
    int size = basis.size();
    double[][] values = basis.evaluate(sample.inputs());
    double[][] gram = new double[size + 1][size + 1];
    Dense.addGram(values, gram);
    Priors priors = Priors.learned(1, basis, false);
    double[][] targets = sample.targets();
    double[] weights = new double[targets.length * size];
    double[] variances = new double[targets.length];
    for (int output = 0; output < targets.length; output++) {
      double[] target = targets[output];
      Arrays.setAll(gram[size], k -> Vectors.dot(k < size ? values[k] : target, target));
      Quadratic squares = Quadratic.ofGram(gram, new double[size]);
      double least = RESOLUTION * gram[size][size] / target.length;
      double variance = gram[size][size] / target.length;
      for (int round = 0; round < ROUNDS && variance > 0; round++) {
        Posterior posterior =
            priors.solve(squares.times(1 / variance)).orElseThrow(Regression::failure);
        double freedom = target.length - Arrays.stream(posterior.determination()).sum();
        variance = Math.max(least, squares.at(posterior.mean()) / Math.max(1, freedom));
        System.arraycopy(posterior.mean(), 0, weights, output * size, size);
      }
      variances[output] = wiring.gain() * wiring.gain() * variance;
    }
    return new Regression(
        weights,
        IntStream.range(0, wiring.variables())
            .mapToDouble(v -> variances[v % variances.length])
            .toArray());
  }

  private static DivergenceException failure() {
    return new DivergenceException(
        1, "the first regression has no finite solution", "rescale the data or the features");
  }
}
