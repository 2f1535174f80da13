package org.rafda.engine.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Counts the forecasts that leave the range of the training data, where a model knows nothing. */
final class RangeWatch {
  /** A share of the range, since a true extreme can fall between the rows that were measured. */
  private static final double MARGIN = 0.01;

  private final Variables variables;
  private final IntPredicate wraps;
  private int forecasts;
  private int strays;
  private String first = "";
  private final Optional<RangeWatch> inputs;

  /** Watches forecasts of these variables. */
  RangeWatch(Encoding encoding) {
    this(encoding.variables(), encoding::wraps);
  }

  private RangeWatch(Variables variables, IntPredicate wraps) {
    this.variables = variables;
    this.wraps = wraps;
    inputs = variables.inputs().map(given -> new RangeWatch(given, input -> false));
  }

  /** Looks at the forecast, {@code [step][variable]}, from an origin, and at its inputs. */
  void see(int origin, double[][] forecast, Supplier<double[][]> given) {
    see(origin, forecast);
    inputs.ifPresent(watch -> watch.see(origin, given.get()));
  }

  private void see(int origin, double[][] forecast) {
    forecasts++;
    for (int step = 0; step < forecast.length; step++) {
      for (int v = 0; v < forecast[step].length; v++) {
        if (!isInside(v, forecast[step][v])) {
          if (strays++ == 0) {
            first = describe(origin, step + 1, v, forecast[step][v]);
          }
          return;
        }
      }
    }
  }

  /** One warning if any forecast strayed, and one if any input did. */
  List<String> warnings() {
    return Stream.concat(
            inputs
                .flatMap(
                    watch -> watch.warning("the inputs leave", " forecasts have inputs that leave"))
                .stream(),
            warning("the forecast leaves", " forecasts leave").stream())
        .toList();
  }

  private Optional<String> warning(String one, String several) {
    String which = forecasts == 1 ? one : strays + " of " + forecasts + several;
    return strays == 0
        ? Optional.empty()
        : Optional.of(
            which
                + " the range of the training data, where the model is not to be trusted; first "
                + first
                + ".");
  }

  private boolean isInside(int v, double value) {
    double margin = MARGIN * (variables.highest(v) - variables.lowest(v));
    return wraps.test(v)
        ? !Double.isNaN(value)
        : value >= variables.lowest(v) - margin && value <= variables.highest(v) + margin;
  }

  private String describe(int origin, int step, int v, double value) {
    return "from origin "
        + origin
        + " at step "
        + step
        + ", where "
        + variables.names().get(v)
        + " is "
        + (Double.isNaN(value)
            ? "not finite"
            : Float.toString((float) value)
                + ", outside "
                + (float) variables.lowest(v)
                + " to "
                + (float) variables.highest(v));
  }
}
