package org.rafda.forecasting.internal.surrogates;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.Forcing;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.series.Windows;
import org.rafda.statespace.surrogates.Forced;

/**
 * A model that was shown inputs as more columns, each a row early, and so needs to know nothing of
 * them. What it forecasts for those is ignored.
 */
public record InputsAsColumns(Surrogate model, int variables) implements Forced {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("inputs-as-columns", InputsAsColumns::read);

  /** Returns a learner that shows any inputs to another in this way. */
  public static Learner around(Learner learner) {
    return training -> {
      int variables = training.problem().variables();
      if (training.problem().inputs().isEmpty()) {
        return learner.learn(training);
      }
      List<Series> rows =
          training.trajectories().stream()
              .filter(series -> series.rows() > 1)
              .map(
                  series ->
                      Rows.rewrite(
                          series.withoutInputs(),
                          (v, values) ->
                              v < variables
                                  ? Arrays.copyOf(values, values.length - 1)
                                  : Arrays.copyOfRange(values, 1, values.length)))
              .toList();
      if (rows.isEmpty()) {
        throw new InvalidInputException("too few rows: no trajectory has two");
      }
      return new InputsAsColumns(
          learner.learn(training.withProblem(Problem.of(rows)).withTrajectories(rows)), variables);
    };
  }

  private static InputsAsColumns read(ArrayReader in) {
    InputsAsColumns driven =
        new InputsAsColumns(in.part("model", Surrogate.class), in.count("variables"));
    if (driven.variables >= driven.model.variables()) {
      throw in.corrupt("the model has no column for an input");
    }
    return driven;
  }

  @Override
  public int window() {
    return model.window();
  }

  @Override
  public boolean isDriven() {
    return true;
  }

  @Override
  public Propagator propagator(Forcing forcing) {
    Propagator step = model.propagator(forcing.points());
    int width = model.variables();
    double[][] inner = new double[model.dimension()][forcing.points()];
    double[][] next =
        IntStream.range(0, variables)
            .mapToObj(v -> inner[model.position(v)])
            .toArray(double[][]::new);
    double[] rows = new double[window() * width];
    return states -> {
      for (int p = 0; p < forcing.points(); p++) {
        for (int n = 0, i = 0; n < window(); n++) {
          for (int v = 0; v < width; v++) {
            rows[i++] =
                v < variables
                    ? states[n * variables + v][p]
                    : forcing.input(p, v - variables, window() - 1 - n);
          }
        }
        double[] state = model.start(rows);
        for (int i = 0; i < state.length; i++) {
          inner[i][p] = state[i];
        }
      }
      step.advance(inner);
      Windows.push(states, states.length, next);
    };
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("model", model);
    out.number("variables", variables);
  }
}
