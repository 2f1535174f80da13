package org.rafda.learning.internal.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rafda.api.Problem;
import org.rafda.api.model.InputSummary;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.features.TanhFeatures;
import org.rafda.statespace.features.TermFeatures;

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

  /**
   * An angle's range is within this factor of one turn. Over less its sine is a polynomial, and
   * over more a little noise hides its phase.
   */
  private static final double TURNS = 4;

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

  /**
   * Returns quadratic monomials, with the sine and cosine of each column that might be an angle in
   * radians, if there is one. Unlike a free curve these hold beyond the range that has been seen,
   * and a short record can fix them.
   */
  static Optional<ReducedFeatureBasis> ofAngles(
      InputSummary inputs, double[] zeros, Problem problem) {
    EquationReader reader = new EquationReader();
    List<String> labels = new ArrayList<>();
    List<Expression> terms = new ArrayList<>();
    for (int v = 0; v < problem.variables(); v++) {
      double turns = (inputs.maximum(v) - inputs.minimum(v)) * problem.scale(v) / (2 * Math.PI);
      String name = TermFeatures.nameOf(v);
      reader.allow(List.of(name), "an input");
      for (String function :
          turns > 1 / TURNS && turns < TURNS ? List.of("sin", "cos") : List.<String>of()) {
        labels.add(function + "(" + problem.columns().get(v) + ")");
        terms.add(
            reader.read(
                name,
                "%s(%s * %s + (%s))"
                    .formatted(function, problem.scale(v), name, problem.offset(v))));
      }
    }
    return terms.isEmpty()
        ? Optional.empty()
        : Optional.of(
            ReducedFeatureBasis.ofTerms(
                new TermFeatures(PolynomialFeatures.about(zeros, 2, inputs), labels, terms)));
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
