package org.rafda.equations.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.equations.internal.model.Solution.Values;
import org.rafda.equations.internal.search.Parameter;
import org.rafda.statespace.expression.Expression;

/**
 * All that an exact fit seeks: the unknowns, of which some have a value for each trial, and then
 * each trial's initial values that were not given. It is immutable.
 */
final class TrialParameters {
  final Flow flow;
  final List<Parameter> parameters = new ArrayList<>();

  /** For each trial, the places among those of its unknowns, and then of its initial values. */
  final int[][] places;

  /** The number of the first parameters that are unknowns. */
  final int unknowns;

  /** The initial values that were measured, and so need no search from other guesses. */
  final List<Integer> measured = new ArrayList<>();

  private final Reading reading;
  private final Flow.Trees initial;

  /** The variables whose initial values are sought. */
  private final int[] free;

  TrialParameters(Reading reading, Problem problem, List<Series> trials) {
    this.reading = reading;
    flow = new Flow(reading.equations());
    List<String> variables = List.copyOf(reading.equations().laws().keySet());
    initial =
        flow.compile(
            variables.stream()
                .map(name -> reading.initial().getOrDefault(name, Expression.of(name)))
                .toList());
    free =
        IntStream.range(0, variables.size())
            .filter(v -> !reading.initial().containsKey(variables.get(v)))
            .toArray();
    places = new int[trials.size()][flow.unknowns + free.length];
    for (int u = 0; u < flow.unknowns; u++) {
      Parameter unknown = reading.unknowns().get(u);
      boolean own = reading.perTrial().contains(unknown.name());
      for (int k = 0; k < trials.size(); k++) {
        if (own || k == 0) {
          String label = own ? "[" + problem.trial(k) + "]" : "";
          parameters.add(unknown.as(unknown.name() + label, unknown.guess()));
        }
        places[k][u] = parameters.size() - 1;
      }
    }
    unknowns = parameters.size();
    for (int f = 0; f < free.length; f++) {
      for (int k = 0; k < trials.size(); k++) {
        places[k][flow.unknowns + f] = parameters.size();
        String label = trials.size() > 1 ? " in trial " + problem.trial(k) : "";
        add(variables.get(free[f]) + label, reading.equations().places()[free[f]], trials, k);
      }
    }
  }

  /** A variable is guessed from its first value, or from another trial's, or else as was typed. */
  private void add(String name, int entry, List<Series> trials, int trial) {
    int columns = trials.get(0).variables();
    double[] seen =
        entry >= columns
            ? new double[] {reading.levels().get(entry - columns)}
            : IntStream.range(trial, trial + trials.size())
                .mapToObj(k -> trials.get(k % trials.size()).column(entry))
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .toArray();
    double size = Arrays.stream(seen).map(Math::abs).filter(x -> x > 0).findFirst().orElse(1);
    double typical = Arrays.stream(seen).map(Math::abs).average().orElse(0);
    double guess = seen.length == 0 ? 1 : seen[0];
    // Growth cannot start from a first value that noise has put at zero, or below it.
    boolean doubtful = guess <= 0 && Arrays.stream(seen).sum() > 0;
    if (entry < columns && !doubtful) {
      measured.add(parameters.size());
    }
    parameters.add(
        Parameter.free(
            "the initial " + name, doubtful ? size / 2 : guess, Math.max(size, typical / 100)));
  }

  /** Sets a solution to a trial's initial values, given its parameters, and returns their time. */
  double begin(Solution solution, IntToDoubleFunction values, Series rows) {
    double time = reading.initialTime().orElse(rows.time(0));
    if (time > rows.time(0)) {
      throw new InvalidInputException(
          "model.initial-time is " + time + ", but there is an earlier row, at " + rows.time(0));
    }
    double[] state = new double[flow.variables];
    double[][] slopes = new double[flow.variables][places[0].length];
    for (int f = 0; f < free.length; f++) {
      state[free[f]] = values.applyAsDouble(flow.unknowns + f);
      slopes[free[f]][flow.unknowns + f] = 1;
    }
    solution.set(new Values(state, slopes));
    solution.drive(time, time, i -> rows.input(0, i), i -> rows.input(0, i));
    solution.set(solution.evaluate(initial, time));
    return time;
  }
}
