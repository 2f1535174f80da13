package org.rafda.statespace;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Forcing;
import org.rafda.api.model.Wiring;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.wiring.FieldWiring;
import org.rafda.statespace.wiring.Sites;
import org.rafda.statespace.wiring.SkippingWiring;

/**
 * The step that a model form defines: baseline + gain · W ψ at each site. Its θ are the weights on
 * a basis, one output's after another's.
 */
public final class WiredDynamics implements EulerStep {
  private final Wiring wiring;
  private final Sites sites;
  private final ReducedFeatureBasis basis;
  private final double[][] weights;
  private final double[][] inputs;
  private final double[][] values;
  private final double[][] readOuts;
  private final double[][][] gradients;
  private final double[][] next;
  private final double[] state;
  private double[][] states = {};

  /** gain · ψ, and its transpose. They are worked out only for the derivatives in θ. */
  private double[][] combined = {};

  private double[][] byPoint = {};
  private boolean isCombined;
  private @Nullable Dynamics twin;

  /** Takes the array for W on the features, which several steps may share. */
  private WiredDynamics(Wiring wiring, ReducedFeatureBasis basis, double[][] weights, int points) {
    this.wiring = wiring;
    this.sites = new Sites(wiring);
    this.basis = basis;
    this.weights = weights;
    int batch = points * wiring.sites();
    inputs = new double[wiring.inputs()][batch];
    values = new double[basis.features().size()][batch];
    readOuts = new double[wiring.outputs()][batch];
    gradients = new double[wiring.outputs()][wiring.inputs()][batch];
    next = new double[wiring.variables()][points];
    state = new double[wiring.dimension()];
  }

  /** Returns the step of a batch of points, or the flow of a field, with weights of zero. */
  public static Dynamics of(Wiring wiring, ReducedFeatureBasis basis, int points) {
    double[][] weights = new double[wiring.outputs()][basis.features().size()];
    return wiring instanceof FieldWiring field
        ? new FlowStep(
            () -> new WiredDynamics(field.inner(), basis, weights, points), field.substeps())
        : new WiredDynamics(wiring, basis, weights, points);
  }

  @Override
  public int dimension() {
    return state.length;
  }

  @Override
  public int width() {
    return next.length;
  }

  @Override
  public int points() {
    return next[0].length;
  }

  @Override
  public void setParameters(double[] parameters) {
    Matrices.copy(basis.onFeatures(parameters), weights);
  }

  @Override
  public double[][] linearise(double[][] batch, Forcing forcing) {
    states = batch;
    isCombined = false;
    sites.gather(batch, forcing, 0, inputs);

    for (double[][] gradient : gradients) {
      Dense.clear(gradient);
    }
    basis.features().linearise(inputs, values, weights, gradients);
    Matrices.multiply(weights, values, readOuts);
    wiring.baseline(batch, next);
    sites.scatter(wiring.gain(), readOuts, 0, next);
    return next;
  }

  @Override
  public Optional<Dynamics> twin() {
    if (twin == null) {
      twin = new WiredDynamics(wiring, basis, weights, points());
    }
    return Optional.of(twin);
  }

  @Override
  public void stateJacobian(int point, double[][] jacobian) {
    for (int entry = 0; entry < state.length; entry++) {
      state[entry] = states[entry][point];
    }
    Dense.clear(jacobian);
    wiring.baselineJacobian(state, jacobian);
    double gain = wiring.gain();
    for (int v = 0; v < next.length; v++) {
      int site = v / gradients.length;
      double[][] gradient = gradients[v % gradients.length];
      for (int i = 0; i < sites.fromState(); i++) {
        jacobian[v][sites.entry(site, i)] += gain * gradient[i][site * points() + point];
      }
    }
  }

  @Override
  public void stateJacobians(double[][][] jacobians) {
    if (SkippingWiring.within(wiring).isEmpty()) {
      EulerStep.super.stateJacobians(jacobians);
      return;
    }
    double[][] baseline = new double[width()][dimension()];
    wiring.baselineJacobian(state, baseline);
    for (int v = 0; v < next.length; v++) {
      int site = v / gradients.length;
      for (int j = 0; j < state.length; j++) {
        Arrays.fill(jacobians[v][j], baseline[v][j]);
      }
      for (int i = 0; i < sites.fromState(); i++) {
        Sites.add(
            wiring.gain(),
            gradients[v % gradients.length][i],
            site,
            jacobians[v][sites.entry(site, i)]);
      }
    }
  }

  @Override
  public void addParameterGradient(int point, int entry, double factor, double[] sum) {
    Matrices.addAt(
        factor, gradient(point, entry / parts()), partSize(), sum, entry % parts() * partSize());
  }

  @Override
  public int parts() {
    return weights.length;
  }

  @Override
  public int partSize() {
    return basis.size();
  }

  @Override
  public double[] gradient(int point, int site) {
    if (!isCombined) {
      combine();
    }
    return byPoint[site * points() + point];
  }

  private void combine() {
    if (combined.length == 0) {
      combined = new double[basis.size()][values[0].length];
      byPoint = new double[values[0].length][Matrices.padded(basis.size())];
    }
    basis.combine(values, combined);
    for (int k = 0; wiring.gain() != 1 && k < combined.length; k++) {
      Vectors.scale(wiring.gain(), combined[k]);
    }
    Dense.transpose(combined, byPoint);
    isCombined = true;
  }
}
