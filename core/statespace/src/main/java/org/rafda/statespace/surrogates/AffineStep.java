package org.rafda.statespace.surrogates;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.UnaryOperator;
import org.rafda.api.Forcing;
import org.rafda.api.statespace.Dynamics;
import org.rafda.numerics.Dense;

/**
 * The step of a model that sees each column as (value − drift · the value before − centre) / scale,
 * in the columns' own terms.
 */
final class AffineStep implements Dynamics {
  private final Dynamics inner;
  private final double[] centre;
  private final double[] scale;
  private final double[] drift;

  /**
   * The entries by which the window is longer than the inner one: a row, if there are differences.
   */
  private final int lag;

  private final UnaryOperator<Forcing> inputs;
  private final IdentityHashMap<Forcing, Forcing> views = new IdentityHashMap<>();
  private final double[][] seen;
  private final double[][] next;
  private final double[][] slopes;

  private AffineStep(
      Dynamics inner,
      double[] centre,
      double[] scale,
      double[] drift,
      int lag,
      UnaryOperator<Forcing> inputs) {
    this.inputs = inputs;
    this.inner = inner;
    this.centre = centre;
    this.scale = scale;
    this.drift = drift;
    this.lag = lag;
    seen = new double[inner.dimension()][inner.points()];
    next = new double[inner.width()][inner.points()];
    slopes = new double[inner.width()][inner.dimension()];
  }

  static Dynamics standardised(
      Dynamics inner, double[] centre, double[] scale, UnaryOperator<Forcing> inputs) {
    return new AffineStep(inner, centre, scale, new double[scale.length], 0, inputs);
  }

  static Dynamics differenced(Dynamics inner, double[] drift) {
    double[] ones = new double[drift.length];
    Arrays.fill(ones, 1);
    return new AffineStep(inner, new double[drift.length], ones, drift, drift.length, same -> same);
  }

  @Override
  public int dimension() {
    return inner.dimension() + lag;
  }

  @Override
  public int width() {
    return inner.width();
  }

  @Override
  public int points() {
    return inner.points();
  }

  @Override
  public double[][] linearise(double[][] states, Forcing forcing) {
    for (int i = 0; i < seen.length; i++) {
      int v = i % next.length;
      for (int p = 0; p < seen[i].length; p++) {
        seen[i][p] = (states[i + lag][p] - drift[v] * states[i][p] - centre[v]) / scale[v];
      }
    }
    double[][] row = inner.linearise(seen, views.computeIfAbsent(forcing, inputs));
    for (int v = 0; v < next.length; v++) {
      for (int p = 0; p < next[v].length; p++) {
        next[v][p] =
            centre[v]
                + scale[v] * row[v][p]
                + drift[v] * states[states.length - next.length + v][p];
      }
    }
    return next;
  }

  @Override
  public void stateJacobian(int point, double[][] jacobian) {
    inner.stateJacobian(point, slopes);
    Dense.clear(jacobian);
    for (int v = 0; v < next.length; v++) {
      for (int i = 0; i < seen.length; i++) {
        double slope = scale[v] * slopes[v][i] / scale[i % next.length];
        jacobian[v][i + lag] += slope;
        jacobian[v][i] -= drift[i % next.length] * slope;
      }
      jacobian[v][dimension() - next.length + v] += drift[v];
    }
  }
}
