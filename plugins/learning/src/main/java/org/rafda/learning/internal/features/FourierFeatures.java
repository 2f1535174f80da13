package org.rafda.learning.internal.features;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.rafda.api.store.Format;
import org.rafda.numerics.Dense;
import org.rafda.statespace.features.Layer;

/**
 * φ(u) = cos(W_in u + b_in). FastMath is plain Java, so the compiler cannot change its last bits.
 */
public final class FourierFeatures extends Layer {
  public static final Format FORMAT = format("fourier", FourierFeatures::new);

  FourierFeatures(double[][] weights, double[] biases) {
    super(weights, biases, FourierFeatures::new);
  }

  @Override
  public void evaluate(double[][] inputs, double[][] values) {
    cosines(inputs, 0, values);
  }

  @Override
  protected void slopes(double[][] inputs, double[][] values, double[][] slopes) {
    cosines(inputs, Math.PI / 2, slopes);
  }

  /** Writes cos(W_in u + b_in + shift); a quarter turn gives the cosine's derivative. */
  private void cosines(double[][] inputs, double shift, double[][] out) {
    for (int j = 0; j < size(); j++) {
      Arrays.fill(out[j], biases[j] + shift);
    }
    Dense.addProduct(weights, inputs, out);
    for (double[] row : out) {
      Arrays.setAll(row, p -> FastMath.cos(row[p]));
    }
  }

  @Override
  public String format() {
    return FORMAT.name();
  }
}
