package org.rafda.equations.internal.model;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.rafda.equations.internal.model.CompiledTrees.Batch;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.expression.RandomSignals;

/**
 * One solution of a {@link Flow} as it moves from row to row. Where the laws jump, it follows one
 * smooth branch until the integrator tells it to {@link #switchOver}. One thread uses it.
 */
public final class Solution {
  /** The tolerance of a result, whose true relative error is then about 10⁻⁹. */
  public static final double FINE = 1e-7;

  private static final int MOST_STEPS = 10_000_000;

  /** What the trees read, as a batch of one point. Its inputs are set before each advance. */
  final Bindings bindings;

  private final TypedEquations equations;
  private final Radau integrator;
  private final Batch laws;
  private final Batch row;
  private final Batch branches;
  private final Batch thresholds;
  private final double[][] unknowns;
  private final double[][] heldBranches;
  private double span;
  private Values state = new Values(new double[0], new double[0][]);

  /**
   * The values of some trees.
   *
   * @param slopes a row for each, in the unknowns and then in anything else; or no rows
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Values(double[] values, double[][] slopes) {}

  public Solution(Flow flow, double tolerance) {
    equations = flow.equations;
    unknowns = new double[equations.unknowns().size()][1];
    bindings = new Bindings(equations, unknowns, 1);
    integrator = new Radau(this, equations.laws().size(), unknowns.length, tolerance);
    laws = flow.laws.on(bindings);
    row = flow.row.on(bindings);
    branches = flow.branches.on(bindings);
    thresholds = flow.thresholds.on(bindings);
    heldBranches = bindings.of(flow.branchNames.values());
  }

  /** Begins afresh from some variables, which it takes over, and some values of the unknowns. */
  void restart(Values variables, IntToDoubleFunction values, long mostSteps) {
    state = variables;
    for (int u = 0; u < unknowns.length; u++) {
      unknowns[u][0] = values.applyAsDouble(u);
    }
    integrator.restart(mostSteps);
  }

  /**
   * Moves variables on in place, with no slopes. If they cease to be finite, it returns the time
   * that they reached.
   */
  public OptionalDouble follow(double[] variables, double seed, double from, double to) {
    bindings.of(RandomSignals.SEED)[0] = seed;
    restart(new Values(variables, new double[0][]), u -> 0, MOST_STEPS);
    return advance(from, to) ? OptionalDouble.empty() : OptionalDouble.of(integrator.time);
  }

  /** Replaces each variable by the value of its tree. */
  void apply(Batch trees, double t) {
    state = evaluate(trees, t);
  }

  /** Moves on, unless there is no finite solution. */
  boolean advance(double from, double to) {
    if (!equations.discrete()) {
      span = to - from;
      takeBranches(from, state.values());
      return integrator.advance(from, to, state.values(), state.slopes());
    }
    for (long k = 0; k < Math.round((to - from) / equations.interval()); k++) {
      apply(laws, from + k * equations.interval());
    }
    return Arrays.stream(state.values()).allMatch(Double::isFinite);
  }

  /** Returns the entries of a row at the present state. */
  Values row(double t) {
    return evaluate(row, t);
  }

  private Values evaluate(Batch trees, double t) {
    bind(t, state.values());
    return new Values(Dense.transpose(trees.evaluate())[0], chainedSlopes(trees));
  }

  /** Returns the slopes of some trees through the sensitivities, at the point last bound. */
  private double[][] chainedSlopes(Batch trees) {
    double[][] sensitivities = state.slopes();
    double[][] chained = new double[trees.values.length][sensitivities[0].length];
    trees.differentiate();
    for (int i = 0; i < chained.length; i++) {
      double[][] own = trees.slopes[i];
      for (int u = 0; u < unknowns.length; u++) {
        chained[i][u] = own[sensitivities.length + u][0];
      }
      for (int v = 0; v < sensitivities.length; v++) {
        if (own[v][0] != 0) {
          Vectors.addScaled(own[v][0], sensitivities[v], chained[i]);
        }
      }
    }
    return chained;
  }

  private void bind(double t, double[] x) {
    for (int v = 0; v < x.length; v++) {
      bindings.state[v][0] = x[v];
    }
    bindings.setTime(0, t);
  }

  /** Writes f. */
  void rates(double t, double[] x, double[] rates) {
    bind(t, x);
    laws.evaluate();
    for (int v = 0; v < rates.length; v++) {
      rates[v] = laws.values[v][0];
    }
  }

  /** Writes the derivatives of f, as {@code [variable][each variable, and then each unknown]}. */
  void slopes(double t, double[] x, double[][] slopes) {
    bind(t, x);
    laws.differentiate();
    laws.copySlopes(0, slopes);
  }

  /** Tells whether a point lies beyond the branch that is being followed. */
  boolean hasSwitched(double t, double[] x) {
    return firstSwitched(t, x) >= 0;
  }

  /** Returns the first branch that does not hold at a point, or −1. */
  private int firstSwitched(double t, double[] x) {
    bind(t, x);
    branches.evaluate();
    for (int k = 0; k < heldBranches.length; k++) {
      if (Math.abs(branches.values[k][0] - heldBranches[k][0]) > 0) {
        return k;
      }
    }
    return -1;
  }

  private void takeBranches(double t, double[] x) {
    for (int k = firstSwitched(t, x); k >= 0; k = firstSwitched(t, x)) {
      heldBranches[k][0] = branches.values[k][0];
    }
  }

  /**
   * Takes the branch of a point just beyond a jump, and corrects its sensitivities S. A jump lies
   * where some g is constant, so its time moves by dτ = −dg / ġ. The solution follows the old f for
   * that much longer, and the new one for that much less: S += (f⁻ − f⁺) dτ.
   */
  void switchOver(double t, double[] x, double[][] sensitivities) {
    int k = firstSwitched(t, x);
    if (k < 0 || sensitivities.length == 0) {
      takeBranches(t, x);
      return;
    }
    double[] before = new double[x.length];
    double[] after = new double[x.length];
    rates(t, x, before);
    double[] moves = chainedSlopes(thresholds)[k];
    double step = (t + 1e-5 * span) - t;
    double speed =
        (threshold(k, t, x, before, step) - threshold(k, t, x, before, -step)) / 2 / step;
    takeBranches(t, x);
    rates(t, x, after);
    for (int v = 0; v < x.length && Math.abs(speed) > 0; v++) {
      Vectors.addScaled((after[v] - before[v]) / speed, moves, sensitivities[v]);
    }
  }

  private double threshold(int k, double t, double[] x, double[] rates, double later) {
    double[] moved = x.clone();
    Vectors.addScaled(later, rates, moved);
    bind(t + later, moved);
    return thresholds.evaluate()[k][0];
  }
}
