package org.rafda.equations.internal.model;

import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.statespace.Dynamics;
import org.rafda.equations.internal.model.Solution.Values;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Matrices;

/** The step of a flow's variables by the implicit integrator, one point of a batch at a time. */
final class ImplicitStep implements Dynamics {
  private static final int MOST_STEPS = 20_000;

  private final Solution solution;
  private final double interval;
  private final int unknowns;
  private final double[][] theta;
  private final double[][] next;

  /** For each point, the slopes of its new variables in the unknowns, and then in the old ones. */
  private final double[][][] slopes;

  ImplicitStep(Flow flow, double[][] theta, int points) {
    this.theta = theta;
    solution = new Solution(flow, Solution.FINE);
    interval = flow.equations.interval();
    unknowns = flow.equations.unknowns().size();
    next = new double[flow.equations.laws().size()][points];
    slopes = new double[points][][];
  }

  Propagator propagator(Forcing forcing) {
    return states -> Matrices.copy(step(states, forcing, 0), states);
  }

  @Override
  public double[][] linearise(double[][] states, Forcing forcing) {
    return step(states, forcing, next.length);
  }

  private double[][] step(double[][] states, Forcing forcing, int differentiated) {
    for (int point = 0; point < points(); point++) {
      int p = point;
      double[] x = Vectors.of(next.length, v -> states[v][p]);
      slopes[p] = new double[differentiated][unknowns + next.length];
      for (int v = 0; v < differentiated; v++) {
        slopes[p][v][unknowns + v] = 1;
      }
      solution.restart(new Values(x, slopes[p]), u -> theta[u][p], MOST_STEPS);
      double from = solution.bindings.drive(0, forcing.select(1, only -> p));
      boolean finite = solution.advance(from, from + forcing.length(p) * interval);
      for (int v = 0; v < next.length; v++) {
        next[v][p] = finite ? x[v] : Double.NaN;
      }
    }
    return next;
  }

  @Override
  public int dimension() {
    return next.length;
  }

  @Override
  public int points() {
    return slopes.length;
  }

  @Override
  public void stateJacobian(int point, double[][] jacobian) {
    for (int v = 0; v < next.length; v++) {
      System.arraycopy(slopes[point][v], unknowns, jacobian[v], 0, next.length);
    }
  }

  @Override
  public void addParameterGradient(int point, int entry, double factor, double[] sum) {
    Vectors.addScaled(factor, slopes[point][entry], sum, 0, unknowns);
  }
}
