package org.rafda.learning.internal.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Problem;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.statespace.expression.EquationReader;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.features.JoinedFeatures;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.features.TanhFeatures;
import org.rafda.statespace.features.TermFeatures;

/**
 * The terms among which a vector field's few are sought.
 *
 * @param zeros the value of each input at which the data's own is zero
 * @param features no library has more terms than there are of these
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Libraries(InputSummary inputs, double[] zeros, FeatureMap features) {
  /** The number of steps in a coarse curve, and in a fine one. */
  private static final int[] STEPS = {6, 14};

  /** The slope of a step, per spacing. Neighbours then overlap enough to sum to a straight line. */
  private static final double SLOPE = 0.7;

  /**
   * An angle's range is within this factor of one turn. Over less its sine is a polynomial, and
   * over more a little noise hides its phase.
   */
  private static final double TURNS = 4;

  /** Returns the monomials up to each degree from 2. Only polynomial features go beyond cubes. */
  Stream<ReducedFeatureBasis> polynomials() {
    return IntStream.rangeClosed(2, features.isPolynomial() ? PolynomialFeatures.HIGHEST_DEGREE : 3)
        .takeWhile(degree -> isAffordable(degree, 0))
        .mapToObj(degree -> ReducedFeatureBasis.ofTerms(monomials(degree)));
  }

  /**
   * Returns quadratic monomials, with the sine and cosine of each column that might be an angle in
   * radians, if there is one. Unlike a free curve these hold beyond the range that has been seen,
   * and a short record can fix them.
   */
  Stream<ReducedFeatureBasis> angles(Problem problem) {
    EquationReader reader = new EquationReader();
    List<String> labels = new ArrayList<>();
    List<Expression> terms = new ArrayList<>();
    for (int v = 0; v < problem.variables(); v++) {
      double turns = (inputs.maximum(v) - inputs.minimum(v)) * problem.scale(v) / (2 * Math.PI);
      String name = TermFeatures.nameOf(v);
      String angle = "(%s * %s + (%s))".formatted(problem.scale(v), name, problem.offset(v));
      reader.allow(List.of(name), "an input");
      if (turns > 1 / TURNS && turns < TURNS) {
        for (String function : List.of("sin", "cos")) {
          labels.add(function + "(" + problem.columns().get(v) + ")");
          terms.add(reader.read(name, function + angle));
        }
      }
    }
    return terms.isEmpty()
        ? Stream.empty()
        : Stream.of(ReducedFeatureBasis.ofTerms(new TermFeatures(monomials(2), labels, terms)));
  }

  /**
   * Returns quadratic monomials, and a free curve in each input alone. Most terms of a law that are
   * no monomials, such as a diode's kink, have one argument, and a curve takes far fewer weights
   * than a surface. It is a sum of tanh steps at even spacings. Each spacing has a prior of its
   * own, so the evidence decides how smooth the curve is, and whether there is one.
   */
  Stream<ReducedFeatureBasis> curves() {
    int size = inputs.size() * Arrays.stream(STEPS).sum();
    if (!isAffordable(2, size)) {
      return Stream.empty();
    }
    Features monomials = monomials(2);
    double[][] weights = new double[size][inputs.size()];
    double[] biases = new double[size];
    int[] starts = new int[inputs.size() * STEPS.length];
    for (int curve = 0, j = 0; curve < starts.length; curve++) {
      int input = curve / STEPS.length;
      int steps = STEPS[curve % STEPS.length];
      double range = inputs.maximum(input) - inputs.minimum(input);
      double spacing = (range > 0 ? range : 1) / (steps - 1);
      starts[curve] = monomials.size() + j;
      for (int k = 0; k < steps; k++, j++) {
        weights[j][input] = SLOPE / spacing;
        biases[j] = -SLOPE * (inputs.minimum(input) / spacing + k);
      }
    }
    Features all = JoinedFeatures.endToEnd(List.of(monomials, new TanhFeatures(weights, biases)));
    return Stream.of(ReducedFeatureBasis.ofBlocks(all, starts));
  }

  private PolynomialFeatures monomials(int degree) {
    return PolynomialFeatures.about(zeros, degree, inputs);
  }

  private boolean isAffordable(int degree, int others) {
    return PolynomialFeatures.count(inputs.size(), degree) + others <= features.size(inputs.size());
  }
}
