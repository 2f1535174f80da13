package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Forcing;
import org.rafda.numerics.Dense;
import org.rafda.statespace.EulerStep;
import org.rafda.statespace.Matrices;
import org.rafda.statespace.features.ReducedFeatureBasis;

/** A {@link TypedFunction} on a batch, as a step from its variables to its outputs. */
final class TypedStep implements EulerStep {
  private final TypedFunction function;
  private final TypedParameters parameters;
  private final double[][] in;
  private final double[][] out;
  private final double[][] slopes;
  private final List<Term> terms = new ArrayList<>();
  private final double[][] arguments;

  private double[][] gradients = {};

  /** One learned term's rows of the batch, and its features there. */
  private static final class Term {
    final double[] value;
    final double[][] arguments;
    final double[][][] gradient;
    final double[][] features;
    final ReducedFeatureBasis basis;
    double @Nullable [][] combined;

    Term(double[] value, double[][] gradient, double[][] arguments, ReducedFeatureBasis basis) {
      this.value = value;
      this.gradient = new double[][][] {gradient};
      this.arguments = arguments;
      this.basis = basis;
      features = new double[basis.features().size()][value.length];
    }
  }

  TypedStep(TypedFunction function, TypedParameters parameters, int points) {
    this.function = function;
    this.parameters = parameters;
    in = new double[function.names.size()][points];
    System.arraycopy(parameters.byPoint, 0, in, function.variables, function.unknowns);
    out = new double[function.outputs][points];
    slopes = new double[function.slopeNames.length][points];
    int total = Arrays.stream(function.arities).sum();
    arguments = Arrays.copyOfRange(in, in.length - total, in.length);
    int gradients = in.length - 2 * total;
    for (int k = 0, j = 0; k < parameters.bases.size() && total > 0; j += function.arities[k++]) {
      int end = j + function.arities[k];
      terms.add(
          new Term(
              in[gradients - function.arities.length + k],
              Arrays.copyOfRange(in, gradients + j, gradients + end),
              Arrays.copyOfRange(arguments, j, end),
              parameters.bases.get(k)));
    }
  }

  @Override
  public int dimension() {
    return function.variables;
  }

  @Override
  public int width() {
    return out.length;
  }

  @Override
  public int points() {
    return out[0].length;
  }

  @Override
  public void setParameters(double[] values) {
    parameters.set(values);
  }

  /** Returns the arguments of all the learned terms, in turn, at a batch of states. */
  double[][] arguments(double[][] states, Forcing forcing) {
    System.arraycopy(states, 0, in, 0, function.variables);
    int time = function.variables + function.unknowns;
    for (int p = 0; p < points() && function.driven; p++) {
      in[time][p] = forcing.time(p);
      for (int i = 0; i < function.inputs; i++) {
        double input = forcing.input(p, i, function.held ? 1 : 0);
        in[time + 1 + i][p] = input;
        in[time + 1 + function.inputs + i][p] =
            function.discrete || forcing.length(p) == 0
                ? 0
                : (input - forcing.input(p, i, 1)) / forcing.length(p);
      }
    }
    function.arguments.evaluate(in, arguments);
    return arguments;
  }

  /** Returns the outputs alone, for which each point may have its own θ. */
  double[][] evaluate(double[][] states, Forcing forcing) {
    arguments(states, forcing);
    int weight = function.unknowns;
    for (Term term : terms) {
      term.basis.features().evaluate(term.arguments, term.features);
      Arrays.fill(term.value, 0);
      for (double[] feature : term.features) {
        double[] weights = parameters.byPoint[weight++];
        for (int p = 0; p < feature.length; p++) {
          term.value[p] += weights[p] * feature[p];
        }
      }
    }
    function.values.evaluate(in, out);
    return out;
  }

  @Override
  public double[][] linearise(double[][] states, Forcing forcing) {
    evaluate(states, forcing);
    for (int k = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      term.combined = null;
      Dense.clear(term.gradient[0]);
      term.basis
          .features()
          .addGradients(term.arguments, term.features, parameters.shared[k], term.gradient);
    }
    function.slopes.evaluate(in, slopes);
    return out;
  }

  private double slope(int output, int name, int point) {
    int place = function.slopePlaces[output][name];
    return place < 0 ? 0 : finite(slopes[place][point]);
  }

  /** A slope that is not finite, as of a square root at a clamped zero, counts as none. */
  private static double finite(double slope) {
    return Double.isFinite(slope) ? slope : 0;
  }

  @Override
  public void stateJacobian(int point, double[][] jacobian) {
    Dense.clear(jacobian);
    for (int k = 0; k < slopes.length; k++) {
      if (function.slopeNames[k] < function.variables) {
        jacobian[function.slopeOutputs[k]][function.slopeNames[k]] = finite(slopes[k][point]);
      }
    }
  }

  @Override
  public void stateJacobians(double[][][] jacobians) {
    for (int v = 0; v < out.length; v++) {
      for (int j = 0; j < function.variables; j++) {
        for (int point = 0; point < points(); point++) {
          jacobians[v][j][point] = slope(v, j, point);
        }
      }
    }
  }

  @Override
  public int parts() {
    return 1;
  }

  @Override
  public int partSize() {
    int size = function.unknowns;
    for (Term term : terms) {
      size += term.basis.size();
    }
    return size;
  }

  @Override
  public double[] gradient(int point, int site) {
    if (gradients.length == 0) {
      gradients = new double[out.length][Matrices.padded(partSize())];
    }
    Arrays.fill(gradients[site], 0);
    addParameterGradient(point, site, 1, gradients[site]);
    return gradients[site];
  }

  @Override
  public void addParameterGradient(int point, int entry, double factor, double[] sum) {
    for (int u = 0; u < function.unknowns; u++) {
      sum[u] += factor * slope(entry, function.variables + u, point);
    }
    for (int k = 0, first = function.unknowns;
        k < terms.size();
        first += terms.get(k++).basis.size()) {
      Term term = terms.get(k);
      double scale = factor * slope(entry, function.variables + function.unknowns + k, point);
      if (scale != 0) {
        double[][] combined = term.combined;
        if (combined == null) {
          combined = new double[term.basis.size()][points()];
          term.basis.combine(term.features, combined);
          term.combined = combined;
        }
        for (int j = 0; j < combined.length; j++) {
          sum[first + j] += scale * combined[j][point];
        }
      }
    }
  }
}
