package org.rafda.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rafda.api.Forcing;
import org.rafda.numerics.Dense;

/**
 * Integrates dΛ/ds = Λ (∂Ψ/∂u − I) backwards from Λ = I through the stages of a {@link FlowStep}.
 *
 * <p>The loops run along whichever is longer. A narrow Λ is integrated at all points at once, with
 * a row for each of its entries, and a wide one a point at a time. That is held as Λᵀ, so that each
 * entry of ∂Ψ/∂u scales a whole row, and the zeros of a field on a lattice cost nothing.
 */
final class FlowAdjoint {
  private final List<EulerStep> eulers;
  private final int width;
  private final boolean allAtOnce;
  private final Substeps backwards;
  private final double[][][] slopes;
  private final double[][] product;

  /** Λ at the start of the step and then at each stage: of the whole batch, or of each point. */
  private final List<List<double[][]>> adjoints;

  /** Whether they are known for the whole batch. Else the first holds the last point asked for. */
  private boolean prepared;

  /** Follows a list of stages, which may grow. */
  FlowAdjoint(List<EulerStep> eulers, int substeps) {
    this.eulers = eulers;
    width = eulers.get(0).width();
    int points = eulers.get(0).points();
    allAtOnce = points >= width * width;
    product = allAtOnce ? new double[width * width][points] : new double[width][width];
    slopes = allAtOnce ? new double[width][width][points] : new double[1][width][width];
    backwards = new Substeps(product.length, product[0].length, substeps, true);
    adjoints =
        Stream.<List<double[][]>>generate(ArrayList::new).limit(allAtOnce ? 1 : points).toList();
  }

  /** Forgets the last batch. */
  void clear() {
    prepared = false;
  }

  /** Integrates at every point. */
  void prepare(Forcing forcing) {
    for (int point = 0; point < adjoints.size() && !prepared; point++) {
      integrate(point, forcing, adjoints.get(point));
    }
    prepared = true;
  }

  /** Writes Λ at the start of a point's step, which is the flow's Jacobian. */
  void jacobian(int point, Forcing forcing, double[][] jacobian) {
    if (allAtOnce) {
      prepare(forcing);
    } else if (!prepared) {
      integrate(point, forcing, adjoints.get(0));
    }
    for (int column = 0; column < width; column++) {
      copyColumn(point, -1, column, jacobian[column]);
    }
    Matrices.transpose(jacobian);
  }

  /** Writes a column of Λ at a stage, for the point whose Jacobian was last asked for. */
  void copyColumn(int point, int stage, int column, double[] entries) {
    double[][] adjoint = adjoints.get(prepared && !allAtOnce ? point : 0).get(stage + 1);
    for (int row = 0; row < width; row++) {
      entries[row] = allAtOnce ? adjoint[row * width + column][point] : adjoint[column][row];
    }
  }

  private void integrate(int point, Forcing forcing, List<double[][]> own) {
    int stages = backwards.cut(p -> forcing.length(allAtOnce ? p : point));
    while (own.size() <= stages) {
      own.add(Dense.copy(product));
    }
    double[][] adjoint = own.get(0);
    Dense.clear(adjoint);
    for (int i = 0; i < width; i++) {
      if (allAtOnce) {
        Arrays.fill(adjoint[i * width + i], 1);
      } else {
        adjoint[i][i] = 1;
      }
    }
    backwards.advance(
        (stage, factor) -> {
          Matrices.copy(factor, own.get(stage + 1));
          if (allAtOnce) {
            eulers.get(stage).stateJacobians(slopes);
            multiplyAtEachPoint(factor);
          } else {
            eulers.get(stage).stateJacobian(point, slopes[0]);
            Matrices.transposeTimes(slopes[0], factor, product);
          }
          return product;
        },
        adjoint);
  }

  private void multiplyAtEachPoint(double[][] factor) {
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
