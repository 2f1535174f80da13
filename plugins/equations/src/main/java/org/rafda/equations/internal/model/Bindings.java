package org.rafda.equations.internal.model;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.rafda.api.Forcing;
import org.rafda.api.Series;
import org.rafda.numerics.Dense;
import org.rafda.statespace.Matrices;

/** The values that typed equations read, by name, at each point of a batch. One thread uses it. */
final class Bindings {
  final int points;

  /** What a step moves: the variables, and then the time if anything depends on it or an input. */
  final double[][] state;

  private final TypedEquations equations;
  private final Map<String, double[]> rows = new HashMap<>();
  private final boolean driven;
  private final int[] places;
  private final double[] time;
  private final double[][] inputs;

  /** The inputs lie on straight lines, which have these levels at the times {@code since}. */
  private final double[][] levels;

  private final double[][] rises;
  private final double[] since;

  /** Shares θ, as {@code [parameter][point]}, which may change between steps. */
  Bindings(TypedEquations equations, double[][] theta, int points) {
    this.equations = equations;
    this.points = points;
    for (int u = 0; u < equations.unknowns().size(); u++) {
      share(equations.unknowns().get(u), theta[u]);
    }
    state = of(equations.state());
    driven = state.length > equations.laws().size();
    places = equations.places();
    time = of(TypedEquations.TIME);
    inputs = of(equations.inputs());
    levels = Dense.copy(inputs);
    rises = Dense.copy(inputs);
    since = new double[points];
  }

  /** Gives a name the values in an array. It must come before anything that reads the name. */
  void share(String name, double[] values) {
    rows.put(name, values);
  }

  double[] of(String name) {
    return rows.computeIfAbsent(name, unused -> new double[points]);
  }

  double[][] of(Collection<String> names) {
    return names.stream().map(this::of).toArray(double[][]::new);
  }

  /** Sets the inputs of a lone point between two rows of a series. */
  void drive(double from, double to, Series series, int before, int after) {
    drive(0, from, to, i -> series.input(before, i), i -> series.input(after, i));
  }

  private void drive(
      int p, double from, double to, IntToDoubleFunction before, IntToDoubleFunction after) {
    since[p] = from;
    boolean level = equations.held() || equations.discrete() || from == to;
    for (int i = 0; i < inputs.length; i++) {
      // An input acts on the row that it stands on, so a map is given that of the row it steps to.
      levels[i][p] = (equations.discrete() ? after : before).applyAsDouble(i);
      rises[i][p] = level ? 0 : (after.applyAsDouble(i) - levels[i][p]) / (to - from);
    }
  }

  /** Sets a point's inputs over its step, and returns the time at which that begins. */
  double drive(int p, Forcing forcing) {
    if (!driven) {
      return 0;
    }
    double from = forcing.time(p) - forcing.length(p) * equations.interval();
    drive(p, from, forcing.time(p), i -> forcing.input(p, i, 1), i -> forcing.input(p, i, 0));
    return from;
  }

  /** Moves a point's time, and its inputs along their lines. */
  void setTime(int p, double t) {
    time[p] = t;
    for (int i = 0; i < inputs.length; i++) {
      inputs[i][p] = levels[i][p] + rises[i][p] * (t - since[p]);
    }
  }

  /** Takes the variables from rows at which steps begin, and returns the state. */
  double[][] depart(double[][] entries, Forcing forcing) {
    for (int v = 0; v < places.length; v++) {
      System.arraycopy(entries[places[v]], 0, state[v], 0, points);
    }
    for (int p = 0; driven && p < points; p++) {
      setTime(p, drive(p, forcing));
    }
    return state;
  }

  /** Takes a state that lies within the steps. */
  void pass(double[][] stage, Forcing forcing) {
    Matrices.copy(stage, state);
    for (int p = 0; driven && p < points; p++) {
      drive(p, forcing);
      setTime(p, time[p]);
    }
  }

  /** Takes the time and the inputs of the rows at which the steps end. */
  void arrive(Forcing forcing) {
    for (int p = 0; driven && p < points; p++) {
      time[p] = forcing.time(p);
      for (int i = 0; i < inputs.length; i++) {
        inputs[i][p] = forcing.input(p, i, 0);
      }
    }
  }
}
