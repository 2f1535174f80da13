package org.rafda.statespace;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.rafda.numerics.Vectors;

/** Sums over a filter's innovations, which give the likelihood of the observations. */
public final class InnovationSums {
  private final double[] found;
  private final double[] expected;
  private final double[] weighted;
  private final double[] noise;
  private final long[] counts;
  private double misfit;
  private double logDeterminant;
  private double tails;

  /** For noise with a memory, the sums that regress innovations on the noise that was forecast. */
  private final double[] products;

  private final double[] squares;

  /** Begins with no innovations, for columns that observe the first entries of a row. */
  public InnovationSums(Noise levels) {
    int variables = levels.columns();
    found = new double[variables];
    expected = new double[variables];
    weighted = new double[variables];
    counts = new long[variables];
    products = new double[levels.shape().hasMemory() ? variables : 0];
    squares = products.clone();
    noise = levels.observationVariances();
  }

  /** Adds what one step found. */
  public void add(FilterStep step) {
    misfit += Vectors.dot(step.innovation, step.innovation);
    tails += step.tails;
    Arrays.fill(weighted, 0);
    for (int v = 0; v < found.length; v++) {
      Matrices.addScaled(step.innovation[v], step.whitening[v], weighted, v + 1);
    }
    for (int v = 0; v < found.length; v++) {
      double[] row = step.whitening[v];
      if (row[v] != 0) {
        counts[v]++;
        logDeterminant -= 2 * FastMath.log(row[v]);
        found[v] += weighted[v] * weighted[v] / step.weights[v];
        for (int w = 0; w <= v; w++) {
          expected[w] += row[w] * row[w] / step.weights[w];
        }
      }
    }
    for (int v = 0; v < products.length; v++) {
      double remembered = step.forecast[step.forecast.length - products.length + v];
      products[v] += weighted[v] * remembered;
      for (int w = v; w < products.length; w++) {
        squares[v] += Math.pow(step.whitening[w][v] * remembered, 2);
      }
    }
  }

  /**
   * Returns the share by which a column's memory should be greater. At the true one, no innovation
   * can be foretold from the noise before it: this is a step of extended least squares.
   */
  double missedMemory(int column) {
    return squares[column] > 0 ? products[column] / squares[column] : 0;
  }

  /** Returns the number of values observed. */
  public long count() {
    return Arrays.stream(counts).sum();
  }

  /** Returns Σ dᵀ S⁻¹ d, for innovations d of covariance S. It is NaN if the filter broke down. */
  public double misfit() {
    return misfit;
  }

  /**
   * Returns −2 log likelihood, less a constant, of innovations with these covariances and the given
   * misfit.
   *
   * @param knowsScale false to take all the variances at the common scale that suits the misfit
   *     best
   */
  public double deviance(double misfits, boolean knowsScale) {
    double count = (double) count();
    return logDeterminant
        + tails
        + (knowsScale
            ? misfits
            : count * (1 + FastMath.log(Math.max(misfits, Double.MIN_NORMAL) / count)));
  }

  /** Returns −2 log likelihood, less a constant, of the innovations as they are. */
  public double deviance() {
    return deviance(misfit, true);
  }

  /** Returns the part of Σ log det S that is due to the model, not to the observation noise. */
  public double forecastUncertainty() {
    double excess = logDeterminant;
    for (int v = 0; v < noise.length; v++) {
      excess -= counts[v] * FastMath.log(noise[v]);
    }
    return excess;
  }

  /** Returns how much larger than expected a variable's share of S⁻¹ d is, in mean square. */
  public double excess(int variable) {
    return counts[variable] == 0 ? 1 : found[variable] / expected[variable];
  }
}
