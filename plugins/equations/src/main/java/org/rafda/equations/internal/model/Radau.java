package org.rafda.equations.internal.model;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.rafda.numerics.Dense;

/**
 * The three-stage Radau IIA method, of order 5, with the error estimate of Hairer and Wanner
 * (Solving Ordinary Differential Equations II, section IV.8). It is L-stable, so accuracy alone
 * sets its steps, however stiff the equations. Commons Math and Hipparchus have no such integrator.
 *
 * <p>A step solves Zᵢ = h Σⱼ aᵢⱼ f(t + cⱼ h, x + Zⱼ), and ends at x + Z₃. Its sensitivities are the
 * exact derivatives of that, so they agree with the solution that a search sees. One thread uses
 * it.
 */
final class Radau {
  private static final double ROOT = Math.sqrt(6);
  private static final double[] C = {(4 - ROOT) / 10, (4 + ROOT) / 10, 1};
  private static final double[][] A = {
    {(88 - 7 * ROOT) / 360, (296 - 169 * ROOT) / 1800, (-2 + 3 * ROOT) / 225},
    {(296 + 169 * ROOT) / 1800, (88 + 7 * ROOT) / 360, (-2 - 3 * ROOT) / 225},
    {(16 - ROOT) / 36, (16 + ROOT) / 36, 1 / 9.0}
  };

  /** The weights of the stages in the error estimate, and the real eigenvalue of A's inverse. */
  private static final double[] E = {-(13 + 7 * ROOT) / 3, (7 * ROOT - 13) / 3, -1 / 3.0};

  private static final double GAMMA = 3 + Math.cbrt(9) - Math.cbrt(3);

  /** Errors are relative to a variable's value, until that falls to this share of its peak. */
  private static final double FAINT = 1e-6;

  private static final double ROUNDING = 1e-14;
  private static final int MOST_ITERATIONS = 10;

  /** The last correction of the stages, as a share of the error that is allowed. */
  private static final double SOLVED = 3e-3;

  /**
   * A solution may slide along a jump, as under dry friction, and so cross it without end. After so
   * many crossings in quick succession, each branch is kept for this share of the whole span.
   */
  private static final int CHATTER = 8;

  private static final double DWELL = 0.02;

  /** The time that the solution has reached. */
  double time;

  private final Solution ode;
  private final int n;
  private final int parameters;
  private final double tolerance;
  private final double[][] z;
  private final double[][] rates;
  private final double[][][] slopes;
  private final double[] point;
  private final double[] peaks;
  private final double[][] newton;
  private double floor;
  private double wanted;
  private long stepsLeft;

  /**
   * Takes equations in some variables and parameters.
   *
   * @param tolerance the relative error of a step, as estimated to third order; the true error of a
   *     solution is usually a hundredth of it
   */
  Radau(Solution ode, int variables, int parameters, double tolerance) {
    this.ode = ode;
    this.parameters = parameters;
    this.tolerance = tolerance;
    n = variables;
    z = new double[3][n];
    rates = new double[3][n];
    slopes = new double[3][n][n + parameters];
    point = new double[n];
    peaks = new double[n];
    newton = new double[3 * n][3 * n];
  }

  /** Begins a solution that owes nothing to earlier ones, and may take so many steps. */
  void restart(long mostSteps) {
    Arrays.fill(peaks, 0);
    wanted = Double.POSITIVE_INFINITY;
    stepsLeft = mostSteps;
  }

  /**
   * Moves x from one time to a later one.
   *
   * @param sensitivities the derivatives of x, with a row for each variable: in the parameters, and
   *     then in anything else; or no rows, if they are not wanted
   * @return false if the solution blows up, is undefined or needs too many steps
   */
  boolean advance(double from, double to, double[] x, double[][] sensitivities) {
    int quickSwitches = 0;
    double dwell = DWELL * (to - from);
    for (time = from; time < to; ) {
      double h = Math.min(wanted, to - time);
      double size = solveStages(x, h) ? errorOf(x, h) : Double.NaN;
      // The estimate grows as h⁴. Stages that cannot be solved tell only that h is too long.
      double factor = Double.isNaN(size) ? 0.25 : 0.9 / Math.sqrt(Math.sqrt(size));
      double next = h * Math.max(0.05, Math.min(8, factor));
      if (--stepsLeft < 0 || (!(size <= 1) && time + next == time)) {
        return false;
      }
      wanted =
          size <= 1 && h < wanted && factor > 1
              ? Math.max(next, Math.min(wanted, 8 * (to - from)))
              : next;
      if (size <= 1) {
        double jump = jumpWithin(x, h, quickSwitches < CHATTER ? 0 : dwell / h);
        double[] beyond = jump > 1 ? x : interpolated(x, jump).clone();
        if (jump < 1 && !solveStages(x, jump * h)) {
          return false;
        }
        h *= Math.min(1, jump);
        accept(x, sensitivities, h);
        time = h == to - time ? to : time + h;
        if (jump <= 1) {
          ode.switchOver(time, beyond, sensitivities);
          quickSwitches = h < 2 * dwell ? quickSwitches + 1 : 0;
        }
      }
    }
    return true;
  }

  /**
   * Newton's iteration, with the Jacobian of the step's start. It stops if it does not contract.
   */
  private boolean solveStages(double[] x, double h) {
    ode.slopes(time, x, slopes[0]);
    DecompositionSolver stages = factorStages(h, slopes[0], slopes[0], slopes[0]);
    double[] residual = new double[3 * n];
    Dense.clear(z);
    double last = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      for (int j = 0; j < 3; j++) {
        ode.rates(time + C[j] * h, stage(x, j), rates[j]);
      }
      for (int i = 0; i < 3; i++) {
        for (int v = 0; v < n; v++) {
          residual[i * n + v] = h * weighted(A[i], rates, v) - z[i][v];
        }
      }
      residual = solve(stages, residual);
      floor = Double.MIN_NORMAL;
      for (int v = 0; v < n; v++) {
        for (int i = 0; i < 3; i++) {
          z[i][v] += residual[i * n + v];
        }
        floor = Math.max(floor, ROUNDING * (Math.abs(x[v]) + Math.abs(z[2][v])));
      }
      double size = norm(residual, x);
      // A variable that is still zero first moves on the second iteration, and then by all it has.
      if (size < SOLVED || !(size < last || (iteration < 3 && size < 2 / tolerance))) {
        return size < SOLVED;
      }
      last = size;
    }
    return false;
  }

  /** Factors I − h [aᵢⱼ Jⱼ]. */
  private DecompositionSolver factorStages(double h, double[][]... jacobians) {
    for (int i = 0; i < 3; i++) {
      for (int v = 0; v < n; v++) {
        double[] row = newton[i * n + v];
        for (int j = 0; j < 3; j++) {
          for (int w = 0; w < n; w++) {
            row[j * n + w] = -h * A[i][j] * jacobians[j][v][w];
          }
        }
        row[i * n + v]++;
      }
    }
    return factor(newton);
  }

  /** A singular matrix gives solutions that are not finite, and so a shorter step. */
  private static DecompositionSolver factor(double[][] matrix) {
    return new LUDecomposition(new Array2DRowRealMatrix(matrix, false), 0).getSolver();
  }

  private static double[] solve(DecompositionSolver solver, double[] right) {
    return solver.solve(new ArrayRealVector(right, false)).toArray();
  }

  /** Returns the size of (γ/h − J)⁻¹ (f + Σ eᵢ Zᵢ / h), over what is allowed. */
  private double errorOf(double[] x, double h) {
    double[][] matrix = new double[n][n];
    for (int v = 0; v < n; v++) {
      for (int w = 0; w < n; w++) {
        matrix[v][w] = (v == w ? GAMMA / h : 0) - slopes[0][v][w];
      }
    }
    DecompositionSolver estimate = factor(matrix);
    double[] error = errorFrom(x, h, estimate);
    double size = norm(error, x);
    // A second pass, with f at x + error, discounts a fast transient that the step has damped.
    return size <= 1 ? size : norm(errorFrom(MathArrays.ebeAdd(x, error), h, estimate), x);
  }

  private double[] errorFrom(double[] x, double h, DecompositionSolver estimate) {
    ode.rates(time, x, point);
    Arrays.setAll(point, v -> point[v] + weighted(E, z, v) / h);
    return solve(estimate, point);
  }

  private double norm(double[] changes, double[] x) {
    double largest = 0;
    for (int v = 0; v < n; v++) {
      double scale = Math.max(Math.abs(x[v]), Math.abs(x[v] + z[2][v])) + FAINT * peaks[v];
      for (int i = v; i < changes.length; i += n) {
        largest = Math.max(largest, Math.abs(changes[i]) / (tolerance * scale + floor));
      }
    }
    return largest;
  }

  /** The stages' sensitivities solve Yᵢ = S + h Σⱼ aᵢⱼ (Jⱼ Yⱼ + ∂fⱼ/∂θ), and the new S is Y₃. */
  private void accept(double[] x, double[][] sensitivities, double h) {
    if (sensitivities.length > 0) {
      for (int j = 0; j < 3; j++) {
        ode.slopes(time + C[j] * h, stage(x, j), slopes[j]);
      }
      double[][] right = new double[3 * n][];
      for (int i = 0; i < right.length; i++) {
        right[i] = sensitivities[i % n].clone();
        for (int j = 0; j < 3; j++) {
          for (int p = 0; p < parameters; p++) {
            right[i][p] += h * A[i / n][j] * slopes[j][i % n][n + p];
          }
        }
      }
      RealMatrix stages = factorStages(h, slopes).solve(new Array2DRowRealMatrix(right, false));
      Arrays.setAll(sensitivities, v -> stages.getRow(2 * n + v));
    }
    for (int v = 0; v < n; v++) {
      x[v] += z[2][v];
      peaks[v] = Math.max(peaks[v], Math.abs(x[v]));
    }
  }

  /** Returns the share of a step, from the least given, that first lies past a jump; 2 if none. */
  private double jumpWithin(double[] x, double h, double least) {
    for (int j = 0; j < 3; j++) {
      if (ode.hasSwitched(time + C[j] * h, stage(x, j))) {
        double before = 0;
        double after = C[j];
        while (after - before > ROUNDING) {
          double middle = (before + after) / 2;
          if (ode.hasSwitched(time + middle * h, interpolated(x, middle))) {
            after = middle;
          } else {
            before = middle;
          }
        }
        return Math.min(1, Math.max(least, after));
      }
    }
    return 2;
  }

  /** Returns the cubic through the step's start and its stages, at a share of the step. */
  private double[] interpolated(double[] x, double share) {
    double[] weights = new double[3];
    for (int i = 0; i < 3; i++) {
      weights[i] = share / C[i];
      for (int j = 0; j < 3; j++) {
        weights[i] *= i == j ? 1 : (share - C[j]) / (C[i] - C[j]);
      }
    }
    Arrays.setAll(point, v -> x[v] + weighted(weights, z, v));
    return point;
  }

  private double[] stage(double[] x, int j) {
    for (int v = 0; v < n; v++) {
      point[v] = x[v] + z[j][v];
    }
    return point;
  }

  private static double weighted(double[] weights, double[][] byStage, int v) {
    return weights[0] * byStage[0][v] + weights[1] * byStage[1][v] + weights[2] * byStage[2][v];
  }
}
