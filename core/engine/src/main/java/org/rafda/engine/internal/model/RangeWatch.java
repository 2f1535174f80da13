package org.rafda.engine.internal.model;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntPredicate;
import org.rafda.api.report.Findings;

/** Counts the forecasts that leave the range of the training data, where a model knows nothing. */
final class RangeWatch {
  /** A share of the range, since a true extreme can fall between the rows that were measured. */
  private static final double MARGIN = 0.01;

  private final List<Variable> variables;
  private final IntPredicate wraps;
  private final Map<Integer, String> strays = new ConcurrentSkipListMap<>();

  /** Watches some columns or inputs. An angle can be anywhere, whatever was seen in training. */
  RangeWatch(List<Variable> variables, IntPredicate wraps) {
    this.variables = variables;
    this.wraps = wraps;
  }

  /** Looks at the values from an origin, {@code [variable][step]}. */
  void see(int origin, double[][] values) {
    for (int step = 0; values.length > 0 && step < values[0].length; step++) {
      for (int v = 0; v < values.length; v++) {
        Variable variable = variables.get(v);
        double value = values[v][step];
        double margin = MARGIN * (variable.highest() - variable.lowest());
        boolean inside =
            value >= variable.lowest() - margin && value <= variable.highest() + margin;
        if (Double.isNaN(value) || !(inside || wraps.test(v))) {
          strays.put(origin, describe(origin, step + 1, variable, value));
          return;
        }
      }
    }
  }

  private static String describe(int origin, int step, Variable variable, double value) {
    String range = (float) variable.lowest() + " to " + (float) variable.highest();
    String state = Double.isNaN(value) ? "not finite" : (float) value + ", outside " + range;
    return "from origin %s at step %s, where %s is %s"
        .formatted(origin, step, variable.name(), state);
  }

  /** Warns if any of so many forecasts strayed, in the words for one or those for several. */
  void warn(Findings findings, int forecasts, String one, String several) {
    String which =
        forecasts == 1 ? one : strays.size() + " of " + forecasts + " forecasts " + several;
    if (!strays.isEmpty()) {
      findings.warn(
          "%s the range of the training data, where the model is not to be trusted; first %s."
              .formatted(which, strays.values().iterator().next()));
    }
  }
}
