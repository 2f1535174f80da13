package org.rafda.statespace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Forcing;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Dense;

/**
 * The flow of du/dt = Ψ(u) − u over each point's own length of time, in Runge-Kutta sub-steps.
 *
 * <p>The exact adjoint of the classical scheme is the same scheme, run backwards through the same
 * stages on dΛ/ds = Λ ∂f/∂u from Λ = I. It ends at the flow's Jacobian, and its stage values Λₖ
 * give the gradient in θ as Σ h bₖ Λₖ ∂f/∂θ. So one integrator gives the step and both derivatives.
 */
public final class FlowStep implements Dynamics {
  private final Supplier<EulerStep> supplier;
  private final Substeps forwards;
  private final FlowAdjoint backwards;

  /** For each evaluation of the field, Ψ and the batch at which it was linearised. */
  private final List<EulerStep> eulers = new ArrayList<>();

  private final List<double[][]> batches = new ArrayList<>();
  private final double[][] next;
  private final double[] column;
  private final int substeps;
  private Forcing forcing;
  private @Nullable Dynamics twin;

  /** One point's gradients in θ, with a row for each entry and part: the shares times the rows. */
  private double[][] gradients = {};

  private double[][] shares = {};

  private boolean hasGradients;

  /**
   * Integrates a field.
   *
   * @param supplier makes Ψ for each stage, all sharing one θ
   * @param substeps the number of sub-steps in an interval
   */
  public FlowStep(Supplier<EulerStep> supplier, int substeps) {
    this.supplier = supplier;
    this.substeps = substeps;
    EulerStep first = supplier.get();
    next = new double[first.width()][first.points()];
    column = new double[first.width()];
    eulers.add(first);
    batches.add(Dense.copy(next));
    forcing = Forcing.of(first.points());
    forwards = new Substeps(width(), points(), substeps, false);
    backwards = new FlowAdjoint(eulers, substeps);
  }

  @Override
  public int dimension() {
    return next.length;
  }

  @Override
  public int points() {
    return next[0].length;
  }

  @Override
  public void setParameters(double[] parameters) {
    eulers.get(0).setParameters(parameters);
  }

  @Override
  public double[][] linearise(double[][] states, Forcing given) {
    forcing = given;
    Matrices.copy(states, next);
    forwards.cut(given::length);
    forwards.advance(this::euler, next);
    backwards.clear();
    return next;
  }

  private double[][] euler(int k, double[][] states) {
    if (k == eulers.size()) {
      eulers.add(supplier.get());
      batches.add(Dense.copy(next));
    }
    Matrices.copy(states, batches.get(k));
    return eulers.get(k).linearise(batches.get(k), forcing);
  }

  @Override
  public Optional<Dynamics> twin() {
    if (twin == null) {
      twin = new FlowStep(supplier, substeps);
    }
    return Optional.of(twin);
  }

  @Override
  public void prepareDerivatives() {
    backwards.prepare(forcing);
  }

  @Override
  public void stateJacobian(int point, double[][] jacobian) {
    backwards.jacobian(point, forcing, jacobian);
    hasGradients = false;
  }

  @Override
  public void addParameterGradient(int point, int entry, double factor, double[] sum) {
    if (!hasGradients) {
      sumStages(point);
    }
    int parts = eulers.get(0).parts();
    int size = eulers.get(0).partSize();
    for (int part = 0; part < parts; part++) {
      Matrices.addAt(factor, gradients[entry * parts + part], size, sum, part * size);
    }
  }

  /** Takes Σ h bₖ Λₖ ∂f/∂θ for all entries as one matrix product. */
  private void sumStages(int point) {
    int parts = eulers.get(0).parts();
    int sites = width() / parts;
    int stages = forwards.stages(point);
    double[][] rows = new double[stages * sites][];
    if (shares.length == 0 || shares[0].length < rows.length) {
      shares = new double[width() * parts][rows.length];
      gradients = new double[shares.length][Matrices.padded(eulers.get(0).partSize())];
    }
    for (int k = 0; k < stages; k++) {
      double weight = forwards.weight(point, k);
      for (int site = 0; site < sites; site++) {
        rows[k * sites + site] = eulers.get(k).gradient(point, site);
        for (int part = 0; part < parts; part++) {
          backwards.copyColumn(point, k, site * parts + part, column);
          for (int entry = 0; entry < column.length; entry++) {
            shares[entry * parts + part][k * sites + site] = weight * column[entry];
          }
        }
      }
    }
    Dense.clear(gradients);
    Dense.addProduct(shares, rows, gradients);
    hasGradients = true;
  }
}
