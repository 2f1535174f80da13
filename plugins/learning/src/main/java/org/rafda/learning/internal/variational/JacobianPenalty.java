package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.api.model.Wiring;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.Noise;
import org.rafda.statespace.features.FeatureBatch;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.Sample;
import org.rafda.statespace.wiring.Sites;

/**
 * Σ |∂Ψ/∂u|² over the record, with each derivative weighted by the noise that it would pass on. The
 * data say nothing of directions in which the truth does not move, and without this term a fit
 * makes them unstable, so that its states can follow the noise.
 */
final class JacobianPenalty {
  private JacobianPenalty() {}

  /** Estimates the penalty, less a constant, from a sample of a record with so many steps. */
  static Quadratic of(
      Wiring wiring, ReducedFeatureBasis basis, Sample sample, Noise noise, long steps) {
    int size = basis.size();
    int outputs = wiring.outputs();
    Sites sites = new Sites(wiring);
    double[][] inputs = sample.inputs();
    double[][] values = FeatureBatch.valuesAt(basis.features(), inputs);
    double[][] featureSlopes = Dense.copy(values);
    double[][][] baseline = baselineSlopes(wiring, sites, sample);
    // The slopes of ψ in one input, and then the baseline's; and the sum of their Gram matrices.
    double[][] slopes = new double[size + outputs][inputs[0].length];
    double[][] gram = new double[slopes.length][slopes.length];
    for (int i = 0; i < baseline.length; i++) {
      int input = i;
      basis.features().differentiate(inputs, values, input, featureSlopes);
      basis.combine(featureSlopes, Arrays.copyOf(slopes, size));
      System.arraycopy(baseline[input], 0, slopes, size, outputs);
      double deviation =
          Math.sqrt(mean(wiring, site -> sites.column(site, input), v -> noise.observation(v, v)));
      for (int k = 0; k < slopes.length; k++) {
        Vectors.scale(deviation * (k < size ? wiring.gain() : 1), slopes[k]);
      }
      Dense.addGram(slopes, gram);
    }
    Matrices.mirror(gram);

    double[] g = new double[outputs * size];
    double[][] h = new double[g.length][g.length];
    for (int first = 0; first < g.length; first += size) {
      int output = first / size;
      IntToDoubleFunction error = v -> noise.observation(v, v) + noise.model(v);
      double variance = mean(wiring, site -> site * outputs + output, error);
      double factor = (double) steps / sample.steps() / variance;
      for (int k = 0; k < size; k++) {
        g[first + k] = -factor * gram[size + output][k];
        System.arraycopy(MathArrays.scale(factor, gram[k]), 0, h[first + k], first, size);
      }
    }
    return new Quadratic(new double[g.length], 0, g, h);
  }

  /** Returns the baseline's derivatives, as {@code [feature input][output][point]}. */
  private static double[][][] baselineSlopes(Wiring wiring, Sites sites, Sample sample) {
    int outputs = wiring.outputs();
    double[][][] slopes = new double[sites.fromState()][outputs][wiring.sites() * sample.steps()];
    double[][] jacobian = new double[wiring.variables()][wiring.dimension()];
    double[][] states = Dense.transpose(sample.states());
    for (int n = 0; n < states.length; n++) {
      Dense.clear(jacobian);
      wiring.baselineJacobian(states[n], jacobian);
      for (int v = 0; v < jacobian.length; v++) {
        int site = v / outputs;
        for (int i = 0; i < slopes.length; i++) {
          slopes[i][v % outputs][site * states.length + n] = jacobian[v][sites.entry(site, i)];
        }
      }
    }
    return slopes;
  }

  /** Returns the mean over the sites of the variance of one variable at each. */
  private static double mean(
      Wiring wiring, IntUnaryOperator variable, IntToDoubleFunction variance) {
    return IntStream.range(0, wiring.sites())
        .map(variable)
        .mapToDouble(variance)
        .average()
        .orElseThrow();
  }
}
