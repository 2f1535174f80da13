package org.rafda.equations.internal.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rafda.numerics.Dense;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.features.ReducedFeatureBasis;

/** One learned term W φ(arguments) on a batch. One thread uses it. */
final class LearnedTerm {
  private final ReducedFeatureBasis basis;
  private final CompiledTrees.Batch arguments;
  private final double[][] weights;
  private final double[] value;
  private final double[][][] gradient;
  private final double[][] features;
  private double @Nullable [][] components;

  LearnedTerm(TypedDynamics dynamics, int term, double[][] theta, Bindings bindings) {
    String name = dynamics.equations().learnedName(term);
    basis = dynamics.bases().get(term);
    arguments = dynamics.arguments().get(term).on(bindings);
    weights = Arrays.copyOfRange(theta, dynamics.firstWeight(term), dynamics.firstWeight(term + 1));
    value = bindings.of(name);
    gradient = new double[1][arguments.values.length][bindings.points];
    features = new double[weights.length][bindings.points];
    for (int j = 0; j < arguments.values.length; j++) {
      bindings.share("#A" + j + name, arguments.values[j]);
      bindings.share("#G" + j + name, gradient[0][j]);
    }
  }

  /**
   * Writes a term with the value L and the gradient G at the arguments A as L + G · (arguments −
   * A), so that its chain rule comes with the other derivatives.
   */
  static Expression tangent(String name, List<Expression> arguments) {
    Expression tangent = Expression.of(name);
    for (int j = 0; j < arguments.size(); j++) {
      Expression shift = arguments.get(j).minus(Expression.of("#A" + j + name));
      tangent = tangent.plus(Expression.of("#G" + j + name).times(shift));
    }
    return tangent;
  }

  /** Works out L, with each point's own weights. */
  void evaluate() {
    basis.features().evaluate(arguments.evaluate(), features);
    Arrays.fill(value, 0);
    for (int j = 0; j < features.length; j++) {
      for (int p = 0; p < value.length; p++) {
        value[p] += weights[j][p] * features[j][p];
      }
    }
  }

  /** Then works out G, for which all points must have the same weights. */
  void differentiate() {
    double[][] shared = {Arrays.stream(weights).mapToDouble(weight -> weight[0]).toArray()};
    Dense.clear(gradient[0]);
    basis.features().addGradients(arguments.values, features, shared, gradient);
    components = null;
  }

  /** Adds a multiple of the basis at a point to a sum from some place on, and returns the end. */
  int addGradient(int point, double factor, double[] sum, int first) {
    if (factor != 0) {
      if (components == null) {
        components = new double[basis.size()][value.length];
        basis.combine(features, components);
      }
      for (int j = 0; j < components.length; j++) {
        sum[first + j] += factor * components[j][point];
      }
    }
    return first + basis.size();
  }
}
