package org.rafda.learning.internal.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rafda.api.model.InputSummary;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.features.TanhFeatures;

/**
 * Quadratic monomials, and a free curve in each input alone. Most terms of a law that are no
 * monomials, such as a sine or a diode's kink, have one argument, and a curve takes far fewer
 * weights than a surface.
 *
 * <p>A curve is a sum of tanh steps at even spacings, coarse and fine. Each spacing has a prior of
 * its own, so the evidence decides how smooth the curve is, and whether there is one.
 */
public final class AdditiveBasis {
  private static final int[] STEPS = {6, 14};

  /** The slope of a step, per spacing. Neighbours then overlap enough to sum to a straight line. */
  private static final double SLOPE = 0.7;

  private AdditiveBasis() {}

  /** Returns the number of functions for so many inputs. */
  public static double count(int inputs) {
    return PolynomialFeatures.count(inputs, 2) + (double) inputs * Arrays.stream(STEPS).sum();
  }

  /** Returns the basis, with monomials about the given zeros. */
  public static ReducedFeatureBasis of(InputSummary inputs, double[] zeros) {
    List<TanhFeatures> curves = new ArrayList<>();
    for (int input = 0; input < inputs.size(); input++) {
      for (int steps : STEPS) {
        curves.add(curve(inputs, input, steps));
      }
    }
    return ReducedFeatureBasis.ofBlocks(PolynomialFeatures.about(zeros, 2, inputs), curves);
  }

  private static TanhFeatures curve(InputSummary inputs, int input, int steps) {
    double range = inputs.maximum(input) - inputs.minimum(input);
    double spacing = (range > 0 ? range : 1) / (steps - 1);
    double[][] weights = new double[steps][inputs.size()];
    double[] biases = new double[steps];
    for (int k = 0; k < steps; k++) {
      weights[k][input] = SLOPE / spacing;
      biases[k] = -SLOPE * (inputs.minimum(input) / spacing + k);
    }
    return new TanhFeatures(weights, biases);
  }
}
