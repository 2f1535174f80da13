package org.rafda.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rafda.api.Propagator;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Integrator;
import org.rafda.numerics.TimeSteps;
import org.rafda.numerics.VectorField;
import org.rafda.numerics.Vectors;

/**
 * Integrates dΛ/ds = Λ (∂Ψ/∂u − I) backwards from Λ = I through the stages of a {@link FlowStep}.
 *
 * <p>The loops run along whichever is longer. A narrow Λ is integrated at all points at once, with
 * a row for each of its entries, and a wide one a point at a time. That is held as Λᵀ, so that each
 * entry of ∂Ψ/∂u scales a whole row, and the zeros of a field on a lattice cost nothing.
 */
final class FlowAdjoint {
  private final List<EulerStep> eulers;
  private final Substeps substeps;
  private final int width;
  private final boolean allAtOnce;
  private final Propagator backwards;

  /** Λ at each stage, end to end as the integrator has it. */
  private final List<double[]> stages = new ArrayList<>();

  private final double[][] adjoint;
  private final double[][] factor;
  private final double[][][] slopes;
  private final double[][] product;

  private int point;
  private int stage;

  /** Follows a list of stages, which may grow, and the sub-steps that were taken through them. */
  FlowAdjoint(List<EulerStep> eulers, Substeps substeps) {
    this.eulers = eulers;
    this.substeps = substeps;
    width = eulers.get(0).width();
    int points = eulers.get(0).points();
    allAtOnce = points >= width * width;
    adjoint = allAtOnce ? new double[width * width][points] : new double[width][width];
    factor = Dense.copy(adjoint);
    product = Dense.copy(adjoint);
    slopes = allAtOnce ? new double[width][width][points] : new double[1][width][width];

    backwards =
        Integrator.RK4.propagator(
            this::rates, adjoint.length * adjoint[0].length, new TimeSteps(1, 1));
  }

  /** Follows the stages to a new batch. */
  void linearise() {
    if (allAtOnce) {
      for (int i = 0; i < adjoint.length; i++) {
        Arrays.fill(adjoint[i], i / width == i % width ? 1 : 0);
      }
      integrate(substeps.mostStages(), adjoint);
    }
  }

  /** Writes Λ at the start of a point's step, which is the flow's Jacobian. */
  void jacobian(int chosen, double[][] jacobian) {
    point = chosen;
    if (!allAtOnce) {
      Matrices.setIdentity(jacobian);
      integrate(substeps.stages(point), jacobian);
      Matrices.transpose(jacobian);
      return;
    }

    for (int v = 0; v < width; v++) {
      for (int j = 0; j < width; j++) {
        jacobian[v][j] = adjoint[v * width + j][point];
      }
    }
  }

  /** Writes a column of Λ at a stage, for the point whose Jacobian was last asked for. */
  void copyColumn(int k, int column, double[] entries) {
    double[] flat = stages.get(k);
    int first = allAtOnce ? column * adjoint[0].length + point : column * width;
    int stride = allAtOnce ? width * adjoint[0].length : 1;
    for (int row = 0; row < width; row++) {
      entries[row] = flat[first + row * stride];
    }
  }

  private void integrate(int count, double[][] from) {
    while (stages.size() < count) {
      stages.add(new double[adjoint.length * adjoint[0].length]);
    }
    for (stage = count; stage > 0; ) {
      backwards.advance(from);
    }
  }

  private void rates(double[] flat, double[] rates) {
    System.arraycopy(flat, 0, stages.get(--stage), 0, flat.length);
    VectorField.unflatten(flat, factor);
    if (allAtOnce) {
      eulers.get(stage).stateJacobians(slopes);
      multiplyAtEachPoint();
      substeps.toRates(stage, factor, product);
      VectorField.flatten(product, rates);
    } else {
      eulers.get(stage).stateJacobian(point, slopes[0]);
      Matrices.transposeTimes(slopes[0], factor, product);
      VectorField.flatten(product, rates);
      Vectors.addScaled(-1, flat, rates);
      Vectors.scale(substeps.length(point), rates);
    }
  }

  private void multiplyAtEachPoint() {
    Dense.clear(product);
    for (int i = 0; i < product.length; i++) {
      for (int k = 0, row = i / width * width; k < width; k++) {
        addProducts(factor[row + k], slopes[k][i - row], product[i]);
      }
    }
  }

  private static void addProducts(double[] x, double[] y, double[] sums) {
    for (int p = 0; p < sums.length; p++) {
      sums[p] += x[p] * y[p];
    }
  }
}
