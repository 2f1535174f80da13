package org.rafda.forecasting.internal.baselines;

import java.util.Arrays;
import java.util.List;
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
import org.rafda.numerics.Dense;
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
      Rows.Change early =
          (v, values) ->
              v < variables
                  ? Arrays.copyOf(values, values.length - 1)
                  : Arrays.copyOfRange(values, 1, values.length);
      List<Series> rows =
          training.trajectories().stream()
              .filter(series -> series.rows() > 1)
              .map(series -> Rows.rewrite(series.withoutInputs(), early))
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
    in.require(driven.variables < driven.model.variables(), "the model has no column for an input");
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
    return states -> {
      double[][] starts =
          Dense.ofRows(forcing.points(), p -> model.start(windowWithInputs(states, forcing, p)));
      double[][] own = Dense.transpose(starts);
      step.advance(own);
      Windows.push(states, states.length, Arrays.copyOf(Windows.newest(model, own), variables));
    };
  }

  private double[] windowWithInputs(double[][] states, Forcing forcing, int point) {
    double[] rows = new double[window() * model.variables()];
    for (int i = 0; i < rows.length; i++) {
      int n = i / model.variables();
      int v = i % model.variables();
      rows[i] =
          v < variables
              ? states[n * variables + v][point]
              : forcing.input(point, v - variables, window() - 1 - n);
    }
    return rows;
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
