package org.rafda.engine.internal.model;

import java.util.List;
import java.util.function.IntPredicate;
import org.rafda.api.report.Findings;

/** Counts the forecasts that leave the range of the training data, where a model knows nothing. */
final class RangeWatch {
  /** A share of the range, since a true extreme can fall between the rows that were measured. */
  private static final double MARGIN = 0.01;

  private final List<Variable> variables;
  private final IntPredicate wraps;
  private int forecasts;
  private int strays;
  private String first = "";

  /** Watches some columns or inputs. An angle can be anywhere, whatever was seen in training. */
  RangeWatch(List<Variable> variables, IntPredicate wraps) {
    this.variables = variables;
    this.wraps = wraps;
  }

  /** Looks at the values from an origin, {@code [variable][step]}. */
  void see(int origin, double[][] values) {
    forecasts++;
    for (int step = 0; values.length > 0 && step < values[0].length; step++) {
      for (int v = 0; v < values.length; v++) {
        Variable variable = variables.get(v);
        double value = values[v][step];
        double margin = MARGIN * (variable.highest() - variable.lowest());
        boolean inside =
            value >= variable.lowest() - margin && value <= variable.highest() + margin;
        if (Double.isNaN(value) || !(inside || wraps.test(v))) {
          first = strays++ == 0 ? describe(origin, step + 1, variable, value) : first;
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

  /** Warns if any strayed, in the words for one forecast or those for several. */
  void warn(Findings findings, String one, String several) {
    if (strays > 0) {
      findings.warn(
          "%s the range of the training data, where the model is not to be trusted; first %s."
              .formatted(
                  forecasts == 1 ? one : strays + " of " + forecasts + " " + several, first));
    }
  }
}
