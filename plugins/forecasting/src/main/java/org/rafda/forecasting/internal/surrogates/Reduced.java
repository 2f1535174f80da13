package org.rafda.forecasting.internal.surrogates;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.surrogates.Forced;
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.surrogates.Gaps;
import org.rafda.statespace.surrogates.SelfStarting;

/**
 * A model of the coefficients of some modes, seen on all the columns.
 *
 * <p>A state is the newest row, followed by the model's own state. A change that the caller makes
 * to that row is passed on to the coefficients.
 *
 * @param source how the model was learned, so that it can be calibrated on the coefficients alone;
 *     it is not stored
 */
public record Reduced(Modes modes, Surrogate model, Optional<Source> source)
    implements Forced, SelfStarting {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("reduced", Reduced::read);

  /** The learner of the coefficients, and its run. */
  public record Source(Learner learner, Training training) {
    /** Returns that run with the threads and the listeners of another. */
    public Training within(Training other) {
      return training
          .withWorkers(other.workers())
          .withFindings(other.findings())
          .withProgress(other.progress());
    }
  }

  /** Returns what a learner makes of the coefficients in a run. */
  public static Reduced learn(Modes modes, Learner learner, Training coefficients) {
    return new Reduced(
        modes, learner.learn(coefficients), Optional.of(new Source(learner, coefficients)));
  }

  /** Returns a run on the coefficients of another's rows. */
  public static Training project(Modes modes, Training whole) {
    return whole
        .withProblem(modes.project(whole.problem()))
        .withTrajectories(whole.trajectories().stream().map(modes::project).toList());
  }

  @Override
  public int variables() {
    return modes.columns();
  }

  @Override
  public int window() {
    return model.window();
  }

  @Override
  public int history() {
    return model.history();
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
  public boolean isContinuous() {
    return model.isContinuous();
  }

  @Override
  public boolean isDriven() {
    return model.isDriven();
  }

  @Override
  public double[] start(double[] rows) {
    double[][] table = new double[window()][];
    Arrays.setAll(table, n -> Arrays.copyOfRange(rows, n * variables(), (n + 1) * variables()));
    return around(model.start(modes.project(Series.of(table)).state(window() - 1, window())));
  }

  @Override
  public double[] start(ForecastStart recent) {
    ForecastStart own = ForecastStart.after(project(recent.measured(), history()), history());
    return own.emptyColumn().isEmpty()
        ? around(own.state(model))
        : start(recent.window(recent.rows(), window()));
  }

  /**
   * Returns the coefficients of the last rows of a past: those that a start needs, or more where
   * they are uneven or have gaps to be estimated.
   */
  public Series project(Series past, int needed) {
    Series own = modes.project(past.slice(Math.max(0, past.rows() - needed - 1), past.rows()));
    return past.isEven() && !Gaps.in(own) ? own : project(past);
  }

  /** Returns the coefficients of all the rows of a past that any start looks back on. */
  public Series project(Series past) {
    int end = past.rows();
    while (end > 0 && !Rows.hasValue(past, end - 1)) {
      end--;
    }
    int first = Math.max(0, end - Math.max(ForecastStart.MEMORY, history()));
    return modes.project(past.slice(first, past.rows()));
  }

  /** Returns the state in which the model has the given one. */
  public double[] around(double[] own) {
    double[] row =
        modes.expand(
            IntStream.range(0, modes.rank()).mapToDouble(k -> own[model.position(k)]).toArray());
    double[] state = Arrays.copyOf(row, dimension());
    System.arraycopy(own, 0, state, variables(), own.length);
    return state;
  }

  @Override
  public Propagator propagator(Forcing forcing) {
    return onAllColumns(model.propagator(forcing), forcing.points());
  }

  @Override
  public Propagator sampler(Forcing forcing, RandomGenerator random) {
    return onAllColumns(model.sampler(forcing, random), forcing.points());
  }

  private Propagator onAllColumns(Propagator step, int points) {
    double[][] coefficients = new double[modes.rank()][];
    double[][] before = new double[modes.rank()][points];
    double[] excess = new double[points];
    return states -> {
      double[][] own = ownPart(states);
      for (int k = 0; k < modes.rank(); k++) {
        coefficients[k] = own[model.position(k)];
        System.arraycopy(coefficients[k], 0, before[k], 0, points);
      }
      for (int v = 0; v < variables(); v++) {
        modes.expand(before, v, excess);
        Vectors.addScaled(-1, states[v], excess);
        for (int k = 0; k < modes.rank(); k++) {
          Vectors.addScaled(-modes.weight(k, v), excess, coefficients[k]);
        }
      }
      step.advance(own);
      Arrays.setAll(coefficients, k -> own[model.position(k)]);
      System.arraycopy(own, 0, states, variables(), own.length);
      for (int v = 0; v < variables(); v++) {
        modes.expand(coefficients, v, states[v]);
      }
    };
  }

  private double[][] ownPart(double[][] states) {
    return Arrays.copyOfRange(states, variables(), dimension());
  }

  @Override
  public boolean isBookkeeping(int entry) {
    return entry >= variables() && model.isBookkeeping(entry - variables());
  }

  @Override
  public void refreshBookkeeping(double[][] states) {
    model.refreshBookkeeping(ownPart(states));
  }

  /** They are the equations of the coefficients. */
  @Override
  public Optional<Equations> equations(Problem problem) {
    return model.equations(Modes.problemOf(modes.rank(), problem));
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("model", model);
    modes.write(out);
  }

  private static Reduced read(ArrayReader in) {
    Surrogate model = in.part("model", Surrogate.class);
    return new Reduced(Modes.read(in, model.variables()), model, Optional.empty());
  }
}
