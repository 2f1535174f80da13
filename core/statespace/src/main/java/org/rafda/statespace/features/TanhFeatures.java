package org.rafda.statespace.features;

import org.rafda.api.store.Format;
import org.rafda.numerics.Vectors;

/** φ(u) = tanh(W_in u + b_in). */
public final class TanhFeatures extends Layer {
  public static final Format FORMAT = format("tanh", TanhFeatures::new);

  /** Takes over {@code weights[feature][input]} and the biases. */
  public TanhFeatures(double[][] weights, double[] biases) {
    super(weights, biases, TanhFeatures::new);
  }

  @Override
  public void evaluate(double[][] inputs, double[][] values) {
    Vectors.tanhLayer(weights, biases, inputs, values);
  }

  @Override
  protected void slopes(double[][] inputs, double[][] values, double[][] slopes) {
    for (int j = 0; j < slopes.length; j++) {
      double[] tanh = values[j];
      double[] slope = slopes[j];
      for (int p = 0; p < slope.length; p++) {
        slope[p] = 1 - tanh[p] * tanh[p];
      }
    }
  }

  @Override
  public String format() {
    return FORMAT.name();
  }
}
