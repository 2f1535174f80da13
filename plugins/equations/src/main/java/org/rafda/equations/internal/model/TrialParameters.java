package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Training;
import org.rafda.equations.internal.model.Solution.Values;
import org.rafda.equations.internal.search.Parameter;
import org.rafda.statespace.expression.Expression;
import org.rafda.statespace.series.Rows;

/**
 * All that an exact fit seeks: the unknowns, of which some have a value for each trial, and then
 * each trial's initial values that were not given. It is immutable.
 */
final class TrialParameters {
  /** A solution that needs more steps than these, and so many for each row, counts as none. */
  private static final int MOST_STEPS = 10_000;

  private static final int MOST_STEPS_A_ROW = 200;

  final Specification specification;
  final List<Parameter> parameters = new ArrayList<>();

  /** For each trial, the places among those of its unknowns, and then of its initial values. */
  final int[][] places;

  /** The number of the first parameters that are unknowns. */
  final int unknowns;

  /** Those that searches start from other values too: all but the measured initial values. */
  final BitSet scattered = new BitSet();

  private final Flow flow;
  private final CompiledTrees initial;

  /** The variables whose initial values are sought. */
  private final int[] free;

  TrialParameters(Specification specification, Training training) {
    this.specification = specification;
    TypedEquations equations = specification.equations();
    List<Series> trials = training.trajectories();
    List<String> variables = List.copyOf(equations.laws().keySet());
    Map<String, Expression> given = specification.initial();
    flow = new Flow(equations);
    initial =
        equations.compile(
            variables.stream().map(v -> given.getOrDefault(v, Expression.of(v))).toList());
    free =
        IntStream.range(0, variables.size())
            .filter(v -> !given.containsKey(variables.get(v)))
            .toArray();
    int constants = specification.unknowns().size();
    places = new int[trials.size()][constants + free.length];
    for (int u = 0; u < constants; u++) {
      Parameter unknown = specification.unknowns().get(u);
      boolean own = specification.perTrial().contains(unknown.name());
      for (int k = 0; k < trials.size(); k++) {
        if (own || k == 0) {
          parameters.add(unknown.labelled(own ? "[" + training.problem().trial(k) + "]" : ""));
        }
        places[k][u] = parameters.size() - 1;
      }
    }
    unknowns = parameters.size();
    scattered.set(0, unknowns);
    for (int f = 0; f < free.length; f++) {
      for (int k = 0; k < trials.size(); k++) {
        places[k][constants + f] = parameters.size();
        String label = FitFigures.inTrial(k, training);
        add(variables.get(free[f]) + label, equations.places()[free[f]], trials, k);
      }
    }
  }

  /** A variable is guessed from its first value, or from another trial's, or else as was typed. */
  private void add(String name, int entry, List<Series> trials, int trial) {
    int columns = trials.get(0).variables();
    List<Series> ownFirst = new ArrayList<>(trials);
    Collections.rotate(ownFirst, -trial);
    double[] seen =
        entry < columns
            ? Rows.present(ownFirst, entry).toArray()
            : new double[] {specification.levels().get(entry - columns)};
    double size = Arrays.stream(seen).map(Math::abs).filter(x -> x > 0).findFirst().orElse(1);
    double typical = Arrays.stream(seen).map(Math::abs).average().orElse(0);
    double guess = seen.length == 0 ? 1 : seen[0];
    // Growth cannot start from a first value that noise has put at zero, or below it.
    boolean doubtful = guess <= 0 && Arrays.stream(seen).sum() > 0;
    scattered.set(parameters.size(), entry >= columns || doubtful);
    parameters.add(
        Parameter.free(
            "the initial " + name, doubtful ? size / 2 : guess, Math.max(size, typical / 100)));
  }

  /** Picks, from something for each parameter, those of some unknowns in a trial. */
  <T> Stream<T> pick(List<T> all, List<String> names, int trial) {
    return names.stream()
        .map(name -> all.get(places[trial][flow.equations.unknowns().indexOf(name)]));
  }

  double initialTime(Series rows) {
    double time = specification.settings().initialTime().orElse(rows.time(0));
    if (time > rows.time(0)) {
      throw new InvalidInputException(
          "model.initial-time is " + time + ", but there is an earlier row, at " + rows.time(0));
    }
    return time;
  }

  /** Returns a trial's solution at its initial time, given the values of its parameters. */
  Solution begin(double[] values, Series rows, double tolerance) {
    double[] state = new double[flow.equations.laws().size()];
    double[][] slopes = new double[state.length][values.length];
    for (int f = 0, j = values.length - free.length; f < free.length; f++, j++) {
      state[free[f]] = values[j];
      slopes[free[f]][j] = 1;
    }
    Solution solution = new Solution(flow, tolerance);
    long mostSteps = MOST_STEPS + (long) MOST_STEPS_A_ROW * rows.rows();
    solution.restart(new Values(state, slopes), u -> values[u], mostSteps);
    solution.bindings.drive(0, 0, rows, 0, 0);
    solution.apply(initial.on(solution.bindings), initialTime(rows));
    return solution;
  }
}
