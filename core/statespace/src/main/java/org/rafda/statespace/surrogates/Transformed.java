package org.rafda.statespace.surrogates;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.series.Windows;

/**
 * A model of transformed columns, seen in the data's own.
 *
 * <p>A state is the newest row, followed by the model's state. Under a pointwise transform that row
 * stands in the place of the model's own, so the state is no larger. A change that the caller makes
 * to it is passed on to the model.
 *
 * @param source how the model was learned, if it is to be calibrated on the transformed columns; it
 *     is not stored
 */
public record Transformed(ColumnTransform transform, Surrogate model, Optional<Source> source)
    implements Wrapper {
  /** The learner of the transformed columns, and its run. */
  public record Source(Learner learner, Training training) {
    /** Returns that run with the threads and the listeners of another. */
    public Training within(Training other) {
      return training
          .withWorkers(other.workers())
          .withFindings(other.findings())
          .withProgress(other.progress());
    }
  }

  /** Takes a model that was learned under the transform. */
  public Transformed(ColumnTransform transform, Surrogate model) {
    this(transform, model, Optional.empty());
  }

  /** Returns what a learner makes of a run on transformed rows, and keeps both as its source. */
  public static Transformed learn(ColumnTransform transform, Learner learner, Training own) {
    return new Transformed(transform, learner.learn(own), Optional.of(new Source(learner, own)));
  }

  /** Returns the format of a transform, whose reader is told how many variables the model has. */
  public static Format format(
      String name, BiFunction<ArrayReader, Integer, ColumnTransform> reader) {
    return new Format(
        name,
        in -> {
          Surrogate model = in.part("model", Surrogate.class);
          return new Transformed(reader.apply(in, model.variables()), model);
        });
  }

  @Override
  public int variables() {
    return transform.columns();
  }

  @Override
  public int window() {
    return model.window() + transform.lag();
  }

  @Override
  public int history() {
    return model.history() + transform.lag();
  }

  /** Returns the entry at which the model's state begins. */
  private int offset() {
    return transform.isPointwise() ? 0 : variables();
  }

  @Override
  public int dimension() {
    return offset() + model.dimension();
  }

  @Override
  public int position(int variable) {
    return transform.isPointwise() ? model.position(variable) : variable;
  }

  @Override
  public boolean isContinuous() {
    return transform.lag() == 0 && model.isContinuous();
  }

  /** A difference needs both its rows, whereas modes make do with the values that a row has. */
  @Override
  public boolean takesGaps() {
    return transform.isPointwise() ? model.takesGaps() : transform.lag() == 0;
  }

  @Override
  public double[] start(double[] rows) {
    return around(
        model.start(transform.apply(rows)),
        Arrays.copyOfRange(rows, rows.length - variables(), rows.length));
  }

  @Override
  public double[] startAfter(Series past) {
    ForecastStart own = ForecastStart.after(recent(past, history()), history());
    if (own.emptyColumn().isPresent()) {
      ForecastStart whole = ForecastStart.after(past, window());
      return start(whole.window(whole.rows(), window()));
    }
    return around(own.state(model), past.row(past.rows() - 1));
  }

  /**
   * Transforms the last rows of a past: so many, or all that a start looks back on where they are
   * uneven or have gaps to be estimated.
   */
  public Series recent(Series past, int needed) {
    Series own = transform.apply(past.slice(Math.max(0, past.rows() - needed - 1), past.rows()));
    if (past.isEven() && !Gaps.in(own)) {
      return own;
    }
    int first = Rows.upToLastValue(past) - Math.max(ForecastStart.MEMORY, needed);
    return transform.apply(past.slice(Math.max(0, first), past.rows()));
  }

  /** Returns the state in which the model has the given one, after a row. */
  public double[] around(double[] own, double[] last) {
    double[] newest = new double[model.variables()];
    Arrays.setAll(newest, k -> own[model.position(k)]);
    double[] row = transform.lag() > 0 ? last : transform.restore(newest);
    double[] state = new double[dimension()];
    System.arraycopy(own, 0, state, offset(), own.length);
    for (int v = 0; v < row.length; v++) {
      state[position(v)] = row[v];
    }
    return state;
  }

  @Override
  public Propagator step(Forcing forcing, Function<Forcing, Propagator> stepping) {
    Propagator step = stepping.apply(transform.apply(forcing));
    return states -> {
      double[][] own = ownPart(states);
      transform.apply(Windows.newest(this, states), Windows.newest(model, own));
      step.advance(own);
      System.arraycopy(own, 0, states, offset(), own.length);
      transform.restore(Windows.newest(model, own), Windows.newest(this, states));
    };
  }

  private double[][] ownPart(double[][] states) {
    return Arrays.copyOfRange(states, offset(), dimension());
  }

  @Override
  public Optional<Dynamics> dynamics(int points) {
    return model.dynamics(points).flatMap(transform::around);
  }

  @Override
  public boolean isBookkeeping(int entry) {
    return entry >= offset() && model.isBookkeeping(entry - offset());
  }

  @Override
  public void refreshBookkeeping(double[][] states) {
    model.refreshBookkeeping(ownPart(states));
  }

  /** They are in the transformed problem's names and units, in which a difference has none. */
  @Override
  public Optional<Equations> equations(Problem problem) {
    return transform.lag() > 0 ? Optional.empty() : model.equations(transform.apply(problem));
  }

  @Override
  public String format() {
    return transform.format();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("model", model);
    transform.write(out);
  }
}
