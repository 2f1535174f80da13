package org.rafda.equations.internal.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.rafda.equations.internal.model.Flow.Trees;
import org.rafda.equations.internal.ode.Ode;
import org.rafda.equations.internal.ode.Radau;
import org.rafda.numerics.Dense;

/** One solution of a {@link Flow} as it moves from row to row. One thread uses it. */
final class Solution implements Ode {
  /** The tolerance of a result, whose true relative error is then about 10⁻⁹. */
  static final double FINE = 1e-7;

  private final Flow flow;
  private final Radau integrator;
  private final int time;
  private final int firstBranch;
  private final double[][] in;
  private double[][] out = {};

  /** The inputs lie on straight lines, which have these values at the time {@code since}. */
  private final double[] levels;

  private final double[] rises;
  private double since;
  private double span;
  private double[] state = {};
  private double[][] sensitivities = {};

  /**
   * The values of some trees.
   *
   * @param slopes a row for each, with the columns of the solution's sensitivities
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Values(double[] values, double[][] slopes) {}

  Solution(Flow flow, double tolerance) {
    this.flow = flow;
    integrator = new Radau(this, flow.variables, flow.unknowns, tolerance);
    time = flow.variables + flow.unknowns;
    levels = new double[flow.equations.inputs().size()];
    rises = new double[levels.length];
    firstBranch = time + 1 + levels.length;
    in = new double[flow.names.size()][1];
  }

  /** Begins afresh, with some values of the unknowns. */
  void restart(IntToDoubleFunction unknowns, long mostSteps) {
    for (int u = 0; u < flow.unknowns; u++) {
      in[flow.variables + u][0] = unknowns.applyAsDouble(u);
    }
    integrator.restart(mostSteps);
  }

  /** Takes over a state. Its slopes are in the unknowns and then in anything else, or are none. */
  void set(Values variables) {
    state = variables.values();
    sensitivities = variables.slopes();
  }

  /** Sets the inputs between two rows. */
  void drive(double from, double to, IntToDoubleFunction before, IntToDoubleFunction after) {
    since = from;
    span = to - from;
    boolean level = flow.equations.held() || flow.equations.discrete() || span == 0;
    for (int i = 0; i < levels.length; i++) {
      // An input acts on the row that it stands on, so a map is given that of the row it steps to.
      levels[i] = (flow.equations.discrete() ? after : before).applyAsDouble(i);
      rises[i] = level ? 0 : (after.applyAsDouble(i) - levels[i]) / span;
    }
  }

  /** Moves on, unless there is no finite solution. */
  boolean advance(double from, double to) {
    if (!flow.equations.discrete()) {
      takeBranches(from, state);
      return integrator.advance(from, to, state, sensitivities);
    }
    double interval = flow.equations.interval();
    for (long k = 0; k < Math.round((to - from) / interval); k++) {
      set(evaluate(flow.laws, from + k * interval));
    }
    return Arrays.stream(state).allMatch(Double::isFinite);
  }

  /** Returns some trees at the present state, with their slopes by the chain rule. */
  Values evaluate(Trees trees, double t) {
    double[] values = new double[trees.size()];
    values(trees, t, state, values);
    return new Values(values, sensitivities.length == 0 ? sensitivities : chained(trees, t, state));
  }

  private double[][] chained(Trees trees, double t, double[] x) {
    double[][] own = new double[trees.size()][time];
    slopes(trees, t, x, own);
    double[][] slopes = new double[own.length][sensitivities[0].length];
    for (int i = 0; i < own.length; i++) {
      System.arraycopy(own[i], flow.variables, slopes[i], 0, flow.unknowns);
      for (int v = 0; v < flow.variables; v++) {
        for (int j = 0; own[i][v] != 0 && j < slopes[i].length; j++) {
          slopes[i][j] += own[i][v] * sensitivities[v][j];
        }
      }
    }
    return slopes;
  }

  @Override
  public void rates(double t, double[] x, double[] rates) {
    values(flow.laws, t, x, rates);
  }

  @Override
  public void slopes(double t, double[] x, double[][] slopes) {
    slopes(flow.laws, t, x, slopes);
  }

  /** A slope that is not finite, as of a square root at a clamped zero, counts as none. */
  private void slopes(Trees trees, double t, double[] x, double[][] slopes) {
    int[] places = trees.places();
    trees.slopes().evaluate(at(t, x), room(places.length));
    Dense.clear(slopes);
    for (int k = 0; k < places.length; k++) {
      slopes[places[k] / time][places[k] % time] = Double.isFinite(out[k][0]) ? out[k][0] : 0;
    }
  }

  private void values(Trees trees, double t, double[] x, double[] values) {
    trees.values().evaluate(at(t, x), room(values.length));
    for (int i = 0; i < values.length; i++) {
      values[i] = out[i][0];
    }
  }

  private double[][] at(double t, double[] x) {
    for (int v = 0; v < x.length; v++) {
      in[v][0] = x[v];
    }
    in[time][0] = t;
    for (int i = 0; i < levels.length; i++) {
      in[time + 1 + i][0] = levels[i] + rises[i] * (t - since);
    }
    return in;
  }

  private double[][] room(int size) {
    out = out.length < size ? new double[size][1] : out;
    return out;
  }

  @Override
  public boolean hasSwitched(double t, double[] x) {
    return firstSwitched(t, x) >= 0;
  }

  /** Returns the first branch that does not hold at a point, or −1. Its new value is in out. */
  private int firstSwitched(double t, double[] x) {
    flow.branches.values().evaluate(at(t, x), room(flow.branches.size()));
    for (int k = 0; k < flow.branches.size(); k++) {
      if (Math.abs(out[k][0] - in[firstBranch + k][0]) > 0) {
        return k;
      }
    }
    return -1;
  }

  private void takeBranches(double t, double[] x) {
    for (int k = firstSwitched(t, x); k >= 0; k = firstSwitched(t, x)) {
      in[firstBranch + k][0] = out[k][0];
    }
  }

  /**
   * A jump lies where some g is constant, so its time moves by dτ = −dg / ġ. The solution follows
   * the old f for that much longer, and the new one for that much less: S += (f⁻ − f⁺) dτ.
   */
  @Override
  public void switchOver(double t, double[] x, double[][] slopes) {
    int k = firstSwitched(t, x);
    if (k < 0 || slopes.length == 0) {
      takeBranches(t, x);
      return;
    }
    double[] before = new double[x.length];
    double[] after = new double[x.length];
    rates(t, x, before);
    double[] moves = chained(flow.thresholds, t, x)[k];
    double step = (t + 1e-5 * span) - t;
    double speed =
        (threshold(k, t, x, before, step) - threshold(k, t, x, before, -step)) / 2 / step;
    takeBranches(t, x);
    rates(t, x, after);
    for (int v = 0; v < x.length && Math.abs(speed) > 0; v++) {
      for (int j = 0; j < moves.length; j++) {
        slopes[v][j] -= (before[v] - after[v]) * moves[j] / speed;
      }
    }
  }

  private double threshold(int k, double t, double[] x, double[] rates, double later) {
    double[] moved = new double[x.length];
    Arrays.setAll(moved, v -> x[v] + later * rates[v]);
    flow.thresholds.values().evaluate(at(t + later, moved), room(flow.thresholds.size()));
    return out[k][0];
  }
}
