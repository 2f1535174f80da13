package org.rafda.equations.internal.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.rafda.api.Forcing;
import org.rafda.api.Propagator;
import org.rafda.api.statespace.Dynamics;
import org.rafda.equations.internal.model.Solution.Values;
import org.rafda.numerics.Dense;
import org.rafda.statespace.Matrices;

/** The step of a batch of rows by the implicit integrator, one point at a time. */
final class ImplicitStep implements Dynamics {
  private static final int MOST_STEPS = 20_000;

  private final Flow flow;
  private final Solution solution;
  private final int[] places;
  private final double[][] unknowns;
  private final double[][] next;

  /** For each point, the slopes of its new row in the unknowns, and then in the variables. */
  private final double[][][] slopes;

  /** Takes the unknowns as {@code [unknown][point]}, which may change between steps. */
  ImplicitStep(Flow flow, double[][] unknowns, int points) {
    this.flow = flow;
    this.unknowns = unknowns;
    solution = new Solution(flow, Solution.FINE);
    places = flow.equations.places();
    next = new double[flow.row.size()][points];
    slopes = new double[points][][];
  }

  Propagator propagator(Forcing forcing) {
    return rows -> Matrices.copy(step(rows, forcing, 0), rows);
  }

  @Override
  public double[][] linearise(double[][] states, Forcing forcing) {
    return step(states, forcing, places.length);
  }

  private double[][] step(double[][] rows, Forcing forcing, int differentiated) {
    boolean driven = flow.equations.isDriven();
    for (int point = 0; point < points(); point++) {
      int p = point;
      double[][] identity = new double[differentiated][flow.unknowns + places.length];
      for (int v = 0; v < differentiated; v++) {
        identity[v][flow.unknowns + v] = 1;
      }
      double to = driven ? forcing.time(p) : 0;
      double from = to - forcing.length(p) * flow.equations.interval();
      IntToDoubleFunction inputs = i -> driven ? forcing.input(p, i, 0) : 0;
      solution.restart(u -> unknowns[u][p], MOST_STEPS);
      solution.set(
          new Values(Arrays.stream(places).mapToDouble(v -> rows[v][p]).toArray(), identity));
      solution.drive(from, to, i -> driven ? forcing.input(p, i, 1) : 0, inputs);
      boolean finite = solution.advance(from, to);
      solution.drive(to, to, inputs, inputs);
      Values row = solution.evaluate(flow.row, to);
      for (int i = 0; i < next.length; i++) {
        next[i][p] = finite ? row.values()[i] : Double.NaN;
      }
      slopes[p] = row.slopes();
    }
    return next;
  }

  @Override
  public int dimension() {
    return next.length;
  }

  @Override
  public int width() {
    return next.length;
  }

  @Override
  public int points() {
    return slopes.length;
  }

  @Override
  public void setParameters(double[] values) {
    for (int u = 0; u < unknowns.length; u++) {
      Arrays.fill(unknowns[u], values[u]);
    }
  }

  @Override
  public void stateJacobian(int point, double[][] jacobian) {
    Dense.clear(jacobian);
    for (int i = 0; i < jacobian.length; i++) {
      for (int v = 0; v < places.length; v++) {
        jacobian[i][places[v]] = slopes[point][i][flow.unknowns + v];
      }
    }
  }

  @Override
  public void addParameterGradient(int point, int entry, double factor, double[] sum) {
    for (int u = 0; u < flow.unknowns; u++) {
      sum[u] += factor * slopes[point][entry][u];
    }
  }
}
