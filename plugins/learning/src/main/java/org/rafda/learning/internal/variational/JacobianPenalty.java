package org.rafda.learning.internal.variational;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rafda.api.Workers;
import org.rafda.api.model.Features;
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
  /** The points whose slopes are held at once, and the most shares into which they are dealt. */
  private static final int BLOCK = 192;

  private static final int SHARES = 4;

  private JacobianPenalty() {}

  /**
   * Estimates the penalty, less a constant, from a sample.
   *
   * @param steps the number of steps in the whole record
   */
  static Quadratic of(
      Wiring wiring,
      ReducedFeatureBasis basis,
      Sample sample,
      Noise noise,
      long steps,
      Workers workers) {
    int size = basis.size();
    double[][] inputs = sample.inputs();
    Sites sites = new Sites(wiring);
    double[][][] baseline = baselineSlopes(wiring, sites, sample);
    double[] deviations =
        IntStream.range(0, sites.fromState())
            .mapToDouble(i -> Math.sqrt(inputNoise(wiring, sites, noise, i)))
            .toArray();
    // The Gram matrix of the slopes of ψ, and then of the baseline's.
    double[][][] grams = new double[SHARES][size + wiring.outputs()][size + wiring.outputs()];
    workers.forEach(
        SHARES,
        share -> {
          for (int from = share * BLOCK; from < inputs[0].length; from += SHARES * BLOCK) {
            addBlock(wiring, basis, block(inputs, from), baseline, from, deviations, grams[share]);
          }
        });
    double[][] gram = grams[0];
    Arrays.stream(grams).skip(1).forEach(other -> Matrices.addScaled(1, other, gram));

    Matrices.mirror(gram);

    double[] g = new double[wiring.outputs() * size];
    double[][] h = new double[g.length][g.length];
    for (int output = 0, first = 0; first < g.length; output++, first += size) {
      double factor = (double) steps / sample.steps() / outputNoise(wiring, noise, output);
      for (int k = 0; k < size; k++) {
        g[first + k] = -factor * gram[size + output][k];
        for (int l = 0; l < size; l++) {
          h[first + k][first + l] = factor * gram[k][l];
        }
      }
    }
    return new Quadratic(new double[g.length], 0, g, h);
  }

  private static void addBlock(
      Wiring wiring,
      ReducedFeatureBasis basis,
      double[][] inputs,
      double[][][] baseline,
      int from,
      double[] deviations,
      double[][] gram) {
    Features features = basis.features();
    double[][] values = FeatureBatch.valuesAt(features, inputs);
    double[][] featureSlopes = new double[features.size()][inputs[0].length];
    double[][] all = new double[gram.length][inputs[0].length];
    double[][] slopes = Arrays.copyOf(all, basis.size());
    for (int i = 0; i < deviations.length; i++) {
      features.differentiate(inputs, values, i, featureSlopes);
      basis.combine(featureSlopes, slopes);
      System.arraycopy(block(baseline[i], from), 0, all, slopes.length, wiring.outputs());
      for (int k = 0; k < all.length; k++) {
        Vectors.scale(deviations[i] * (k < slopes.length ? wiring.gain() : 1), all[k]);
      }
      Dense.addGram(all, gram);
    }
  }

  private static double[][] block(double[][] batch, int from) {
    return Arrays.stream(batch)
        .map(row -> Arrays.copyOfRange(row, from, Math.min(from + BLOCK, row.length)))
        .toArray(double[][]::new);
  }

  /**
   * Returns the baseline's derivatives in the feature inputs, as {@code [input][output][point]}.
   */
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

  private static double inputNoise(Wiring wiring, Sites sites, Noise noise, int input) {
    return IntStream.range(0, wiring.sites())
        .map(site -> sites.entry(site, input) % wiring.variables())
        .mapToDouble(v -> noise.observation(v, v))
        .average()
        .orElseThrow();
  }

  private static double outputNoise(Wiring wiring, Noise noise, int output) {
    return IntStream.range(0, wiring.sites())
        .map(site -> site * wiring.outputs() + output)
        .mapToDouble(v -> noise.observation(v, v) + noise.model(v))
        .average()
        .orElseThrow();
  }
}
