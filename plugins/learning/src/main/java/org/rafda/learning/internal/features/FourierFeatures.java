package org.rafda.learning.internal.features;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import org.rafda.api.model.Features;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Dense;
import org.rafda.statespace.features.ChainRule;

/**
 * φ(u) = cos(W_in u + b_in). FastMath is plain Java, so the compiler cannot change its last bits.
 */
public final class FourierFeatures implements Features {
  public static final Format FORMAT = new Format("fourier", FourierFeatures::read);

  private final double[][] frequencies;
  private final double[] phases;

  FourierFeatures(double[][] frequencies, double[] phases) {
    this.frequencies = frequencies;
    this.phases = phases;
  }

  private static FourierFeatures read(ArrayReader in) {
    double[][] frequencies = in.matrix("W_in");
    if (frequencies.length == 0) {
      throw in.corrupt("W_in is empty");
    }
    return new FourierFeatures(frequencies, in.vector("b_in", frequencies.length));
  }

  @Override
  public int inputs() {
    return frequencies[0].length;
  }

  @Override
  public int size() {
    return phases.length;
  }

  @Override
  public void evaluate(double[][] inputs, double[][] values) {
    cosines(inputs, 0, values);
  }

  @Override
  public void differentiate(double[][] inputs, double[][] values, int input, double[][] slopes) {
    cosines(inputs, Math.PI / 2, slopes);
    for (int j = 0; j < size(); j++) {
      for (int p = 0; p < slopes[j].length; p++) {
        slopes[j][p] *= frequencies[j][input];
      }
    }
  }

  @Override
  public void addGradients(
      double[][] inputs, double[][] values, double[][] weights, double[][][] gradients) {
    double[][] slopes = new double[size()][inputs[0].length];
    cosines(inputs, Math.PI / 2, slopes);
    ChainRule.addGradients(weights, slopes, frequencies, gradients);
  }

  /** Writes cos(W_in u + b_in + shift); a quarter turn gives the cosine's derivative. */
  private void cosines(double[][] inputs, double shift, double[][] out) {
    for (int j = 0; j < size(); j++) {
      Arrays.fill(out[j], phases[j] + shift);
    }
    Dense.addProduct(frequencies, inputs, out);
    for (double[] row : out) {
      for (int p = 0; p < row.length; p++) {
        row[p] = FastMath.cos(row[p]);
      }
    }
  }

  @Override
  public Optional<Features> select(int[] features) {
    return Optional.of(
        new FourierFeatures(
            Arrays.stream(features).mapToObj(j -> frequencies[j]).toArray(double[][]::new),
            Arrays.stream(features).mapToDouble(j -> phases[j]).toArray()));
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.matrix("W_in", frequencies);
    out.vector("b_in", phases);
  }
}
