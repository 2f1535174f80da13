package org.rafda.statespace.surrogates;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rafda.api.Forcing;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.statespace.series.Rows;

/**
 * A model that sees the steps of drifting columns in place of their values, and so holds wherever
 * they drift to. A state is the newest row, followed by that model's state.
 */
public final class Differenced implements Forced {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("differenced", Differenced::read);

  private final Surrogate model;

  /** 1 for a column that is differenced, and 0 for one that is not. */
  private final double[] drifts;

  private Differenced(Surrogate model, double[] drifts) {
    this.model = model;
    this.drifts = drifts;
  }

  /** Returns a learner that differences the given columns for another. */
  public static Learner around(Learner learner, Set<Integer> columns) {
    return training -> {
      double[] drifts = new double[training.problem().variables()];
      columns.forEach(v -> drifts[v] = 1);
      Rows.Change difference =
          (v, values) ->
              IntStream.range(1, values.length)
                  .mapToDouble(n -> drifts[v] == 0 ? values[n] : values[n] - values[n - 1])
                  .toArray();
      List<Series> rows =
          training.trajectories().stream()
              .filter(series -> series.rows() > 1)
              .map(series -> Rows.rewrite(series, difference))
              .toList();
      if (rows.isEmpty()) {
        throw new InvalidInputException("too few rows: no trajectory has two");
      }
      return new Differenced(learner.learn(training.withTrajectories(rows)), drifts);
    };
  }

  @Override
  public int variables() {
    return drifts.length;
  }

  @Override
  public int window() {
    return model.window() + 1;
  }

  @Override
  public int dimension() {
    return variables() + model.dimension();
  }

  @Override
  public int position(int variable) {
    return variable;
  }

  @Override
  public double[] start(double[] rows) {
    int size = variables();
    double[] steps = new double[rows.length - size];
    Arrays.setAll(steps, i -> rows[i + size] - drifts[i % size] * rows[i]);
    return DoubleStream.concat(
            Arrays.stream(rows, steps.length, rows.length), Arrays.stream(model.start(steps)))
        .toArray();
  }

  @Override
  public boolean isDriven() {
    return model.isDriven();
  }

  @Override
  public Propagator propagator(Forcing forcing) {
    return summing(model.propagator(forcing));
  }

  @Override
  public Propagator sampler(Forcing forcing, RandomGenerator random) {
    return summing(model.sampler(forcing, random));
  }

  @Override
  public Optional<Dynamics> dynamics(int points) {
    return model.dynamics(points).map(step -> AffineStep.differenced(step, drifts));
  }

  @Override
  public boolean isBookkeeping(int entry) {
    return entry >= variables() && model.isBookkeeping(entry - variables());
  }

  @Override
  public void refreshBookkeeping(double[][] states) {
    model.refreshBookkeeping(Arrays.copyOfRange(states, variables(), dimension()));
  }

  private Propagator summing(Propagator step) {
    return states -> {
      double[][] inner = Arrays.copyOfRange(states, variables(), dimension());
      for (int v = 0; v < drifts.length; v++) {
        if (drifts[v] == 0) {
          System.arraycopy(states[v], 0, inner[model.position(v)], 0, states[v].length);
        }
      }
      step.advance(inner);
      for (int v = 0; v < drifts.length; v++) {
        double[] newest = inner[model.position(v)];
        for (int p = 0; p < newest.length; p++) {
          states[v][p] = drifts[v] * states[v][p] + newest[p];
        }
      }
    };
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("model", model);
    out.vector("differenced", drifts);
  }

  private static Differenced read(ArrayReader in) {
    Surrogate model = in.part("model", Surrogate.class);
    return new Differenced(model, in.vector("differenced", model.variables()));
  }
}
