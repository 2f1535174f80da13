package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rafda.api.Forcing;
import org.rafda.statespace.EulerStep;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.features.ReducedFeatureBasis;

/** One Euler step of a flow's {@linkplain Bindings#state state}, or one iteration of a map's. */
final class TypedStep implements EulerStep {
  private final Bindings bindings;
  private final CompiledTrees.Batch laws;
  private final List<LearnedTerm> terms = new ArrayList<>();
  private final int unknowns;
  private final int parameters;
  private double[][] gradients = {};

  /** Shares θ, as {@code [parameter][point]}, whose weights are on the features. */
  TypedStep(TypedDynamics dynamics, double[][] theta, int points) {
    bindings = new Bindings(dynamics.equations(), theta, points);
    unknowns = dynamics.equations().unknowns().size();
    parameters = unknowns + dynamics.bases().stream().mapToInt(ReducedFeatureBasis::size).sum();
    for (int k = 0; k < dynamics.bases().size(); k++) {
      terms.add(new LearnedTerm(dynamics, k, theta, bindings));
    }
    laws = dynamics.euler().on(bindings);
  }

  @Override
  public int dimension() {
    return bindings.state.length;
  }

  @Override
  public int points() {
    return bindings.points;
  }

  /** Returns the next states alone, for which each point may have its own θ. */
  double[][] evaluate(double[][] states, Forcing forcing) {
    bindings.pass(states, forcing);
    terms.forEach(LearnedTerm::evaluate);
    return laws.evaluate();
  }

  @Override
  public double[][] linearise(double[][] states, Forcing forcing) {
    evaluate(states, forcing);
    terms.forEach(LearnedTerm::differentiate);
    laws.differentiate();
    return laws.values;
  }

  @Override
  public void stateJacobian(int point, double[][] jacobian) {
    laws.copySlopes(point, jacobian);
  }

  @Override
  public void stateJacobians(double[][][] jacobians) {
    for (int v = 0; v < dimension(); v++) {
      Matrices.copy(Arrays.copyOf(laws.slopes[v], dimension()), jacobians[v]);
    }
  }

  @Override
  public int parts() {
    return 1;
  }

  @Override
  public int partSize() {
    return parameters;
  }

  @Override
  public double[] gradient(int point, int site) {
    if (gradients.length == 0) {
      gradients = new double[dimension()][Matrices.padded(parameters)];
    }
    Arrays.fill(gradients[site], 0);
    addParameterGradient(point, site, 1, gradients[site]);
    return gradients[site];
  }

  @Override
  public void addParameterGradient(int point, int entry, double factor, double[] sum) {
    double[][] slopes = laws.slopes[entry];
    int name = dimension();
    int place = 0;
    while (place < unknowns) {
      sum[place++] += factor * slopes[name++][point];
    }
    for (LearnedTerm term : terms) {
      place = term.addGradient(point, factor * slopes[name++][point], sum, place);
    }
  }
}
