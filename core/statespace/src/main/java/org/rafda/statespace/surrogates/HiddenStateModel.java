package org.rafda.statespace.surrogates;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.Forcing;
import org.rafda.api.Problem;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.Surrogate;
import org.rafda.api.statespace.Dynamics;
import org.rafda.api.statespace.StateSpaceModel;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.numerics.Dense;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Noise;
import org.rafda.statespace.NoiseShape;
import org.rafda.statespace.Segment;
import org.rafda.statespace.StateTracker;
import org.rafda.statespace.series.NoiseLevel;
import org.rafda.statespace.series.Rows;

/**
 * A model of which only the first variables are observed. It starts by assimilating the rows before
 * a forecast, from states that it visited in training.
 *
 * @param names those of the hidden variables, if they have any
 * @param noise the noise and the model error that were found in training
 * @param climate where each entry of the visited states lies
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record HiddenStateModel(
    Surrogate model, List<String> names, Noise noise, double[][] visited, InputSummary climate)
    implements Wrapper, ForecastStart.Filtered {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("hidden-state", HiddenStateModel::read);

  /**
   * The most and the fewest rows that a start assimilates. Between those, it takes so many values.
   */
  private static final int LONGEST_HISTORY = 512;

  private static final int SHORTEST_HISTORY = 128;
  private static final int HISTORY_VALUES = 2560;

  private static final int VISITED = 256;

  /**
   * The rows that pick a visited state, and then the rows of each stage in which the filter
   * settles.
   */
  private static final int STAGE = 16;

  /**
   * The model error of the first such stage, as a share of the variance, and the factor by which it
   * falls in each. It lets the filter forget what it made of its guess.
   */
  private static final double FIRST_ERROR = 1e-4;

  private static final double SETTLING = 0.5;

  /** The factor on the covariance in each stage, without which the filter grows too sure. */
  private static final double INFLATION = 1.1;

  /** The variance of a visited state's error as a guess, over that of all states. */
  private static final double GUESS = 0.05;

  /**
   * The least model error, as a share of the variance, after the filter has lost the state so many
   * times. A fit understates it for rows that it has not seen.
   */
  private static final double[] LEAST_ERRORS = {1e-12, 1e-7, 1e-5, 1e-3};

  /**
   * Returns a model with one row as its state, as the columns see it.
   *
   * @param record its training data, with the estimated states
   */
  public static Surrogate of(
      Surrogate model, List<String> names, Noise noise, List<Segment> record) {
    return model.variables() == noise.columns() ? model : around(model, names, noise, record);
  }

  /** As {@link #of}, but it starts by assimilating even if no variable is hidden. */
  public static HiddenStateModel around(
      Surrogate model, List<String> names, Noise noise, List<Segment> record) {
    double[][] rows =
        record.stream().flatMap(segment -> Arrays.stream(segment.rows())).toArray(double[][]::new);
    int count = Math.min(VISITED, rows.length);
    double[][] spaced = Dense.ofRows(count, k -> rows[(int) ((long) k * rows.length / count)]);
    double[][] visited = Dense.transpose(spaced);
    return new HiddenStateModel(model, names, noise, visited, InputSummary.of(visited));
  }

  private static HiddenStateModel read(ArrayReader in) {
    Surrogate model = in.part("model", Surrogate.class);
    double[][] visited = in.matrix("visited");
    double[] variances = in.vector("noise");
    if (model.dynamics(1).isEmpty()
        || model.window() > 1
        || visited.length != model.variables()
        || variances.length > visited.length) {
      throw in.corrupt("its hidden states do not match its model");
    }
    List<String> names = in.texts("hidden");
    NoiseShape shape = NoiseShape.read(in, "", variances.length);
    Noise noise =
        new Noise(Covariance.diagonal(variances), shape, in.vector("model-error", visited.length));
    return new HiddenStateModel(model, names, noise, visited, InputSummary.of(visited));
  }

  /** Returns another model of the same variables, started in the same way. */
  public HiddenStateModel with(Surrogate other) {
    return new HiddenStateModel(other, names, noise, visited, climate);
  }

  @Override
  public int variables() {
    return noise.columns();
  }

  @Override
  public int history() {
    return Math.max(SHORTEST_HISTORY, Math.min(LONGEST_HISTORY, HISTORY_VALUES / variables()));
  }

  @Override
  public Optional<Dynamics> dynamics(int points) {
    return model.dynamics(points);
  }

  @Override
  public double[] start(double[] rows) {
    return startAfter(Series.of(new double[][] {rows}));
  }

  @Override
  public double[] startAfter(Series past) {
    return statesAt(List.of(ForecastStart.after(past, history()))).get(0);
  }

  @Override
  public List<double[]> statesAt(List<ForecastStart> origins) {
    Series all = origins.get(0).trajectory();
    int from = Math.max(0, origins.get(0).seen() - history());
    Series rows = all.slice(from, origins.get(origins.size() - 1).seen());
    int known = origins.get(0).seen() - from;
    double[][] states = track(rows, known, levelOf(List.of(rows.slice(0, known))));
    return origins.stream().map(origin -> states[origin.seen() - 1 - from]).toList();
  }

  /**
   * Returns the noise to filter some rows with. Their roughness bounds it, so rows that are far
   * smoother than the training data are trusted more.
   */
  private Noise levelOf(List<Series> rows) {
    double[] variances = noise.observationVariances();
    if (Rows.count(rows) >= STAGE && Rows.vary(rows)) {
      double[] roughness = NoiseLevel.estimate(rows);
      for (int v = 0; v < variances.length; v++) {
        double bound = 4 * roughness[v] / (1 - noise.shape().memory(v)) + 1e-3 * variances[v];
        variances[v] = Math.min(variances[v], bound);
      }
    }
    // What little error an exact model was fitted with is chance, and would shorten the memory.
    boolean exact = noise.hasNegligibleModelError(Vectors.of(visited.length, this::variance));
    return noise.withObservation(Covariance.diagonal(variances)).withModelTimes(exact ? 0 : 1);
  }

  /** Returns the filter's estimate of the state at each row of a series. */
  public double[][] track(Series rows) {
    return track(rows, rows.rows(), noise);
  }

  /** Returns the state at each row, from no later ones but the first few that are known. */
  private double[][] track(Series rows, int known, Noise level) {
    StateTracker tracker =
        new StateTracker(
            dynamics(1).orElseThrow(),
            level,
            rows,
            0,
            (filter, row) ->
                filter.start(
                    rows.slice(row, row + 1),
                    guess(rows.slice(0, Math.max(known, row + 1)), row),
                    this::guessVariance));
    // Clean rows show up the error in the weights, which is no reason for a shorter memory.
    tracker.tolerate(
        IntStream.range(0, variables())
            .mapToDouble(v -> noise.observation(v, v) / level.observation(v, v))
            .min()
            .orElseThrow());
    double[][] states = new double[rows.rows()][];
    for (int row = 0, losses = -1; row < states.length; row++) {
      states[row] = tracker.stateAt(row);
      losses += tracker.age() == 0 ? 1 : 0;
      if (tracker.age() % STAGE == 0) {
        double share =
            LEAST_ERRORS[Math.min(losses, LEAST_ERRORS.length - 1)]
                + FIRST_ERROR * StrictMath.pow(SETTLING, Math.floorDiv(tracker.age(), STAGE));
        Arrays.stream(tracker.filter().covariance()).forEach(p -> Vectors.scale(INFLATION, p));
        tracker.filter().setNoise(level.withModelPlus(i -> share * variance(i)));
      }
    }
    return states;
  }

  private double guessVariance(int entry) {
    return GUESS * variance(entry);
  }

  private double variance(int entry) {
    return climate.deviation(entry) * climate.deviation(entry);
  }

  /**
   * Returns the state at a row of the run from a visited state that best follows the rows up to it;
   * or for the first rows, those after them too.
   */
  private double[] guess(Series rows, int at) {
    int first = Math.max(0, at + 1 - STAGE);
    double[][] states = Dense.copy(visited);
    double[][] guesses = {};
    double[] misfits = new double[states[0].length];
    Forcing forcing = Forcing.of(1);
    Propagator step = model.propagator(forcing.select(misfits.length, point -> 0));
    for (int row = first; row < Math.min(first + STAGE, rows.rows()); row++) {
      if (row > first) {
        forcing.set(0, rows, row);
        step.advance(states);
      }
      guesses = row == at ? Dense.transpose(states) : guesses;
      for (int v = 0; v < variables(); v++) {
        for (int p = 0; p < misfits.length && !Double.isNaN(rows.value(row, v)); p++) {
          double miss = states[v][p] - rows.value(row, v);
          misfits[p] += miss * miss / variance(v);
        }
      }
    }
    return guesses[
        IntStream.range(0, misfits.length)
            .boxed()
            .min(Comparator.comparingDouble(p -> misfits[p]))
            .orElseThrow()];
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.part("model", model);
    out.matrix("visited", visited);
    out.vector("noise", noise.observationVariances());
    noise.shape().write(out, "");
    out.vector("model-error", Vectors.of(visited.length, noise::model));
    out.texts("hidden", names);
  }

  /**
   * Any mixture of unnamed hidden variables explains the rows as well, so each draw of the weights
   * has hidden variables of its own, which this model's states are not.
   */
  @Override
  public Propagator sampler(Forcing forcing, RandomGenerator random) {
    return model instanceof ParametricModel ? model.sampler(forcing, random) : propagator(forcing);
  }

  /** Hidden variables that have no names have no equations worth printing. */
  @Override
  public Optional<Equations> equations(Problem problem) {
    return model instanceof ParametricModel ? model.equations(problem) : Optional.empty();
  }

  @Override
  public Optional<StateSpaceModel> stateSpace() {
    return Optional.of(
        noise
            .on(StateSpaceModel.of(this))
            .withHidden(names, climate)
            .withGuess(rows -> guess(rows, 0))
            .withGuessVariance(this::guessVariance));
  }
}
