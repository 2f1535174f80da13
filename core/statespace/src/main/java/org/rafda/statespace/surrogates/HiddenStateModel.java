package org.rafda.statespace.surrogates;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.rafda.statespace.ExtendedKalmanFilter;
import org.rafda.statespace.FilterStep;
import org.rafda.statespace.InnovationSums;
import org.rafda.statespace.Noise;
import org.rafda.statespace.NoiseShape;
import org.rafda.statespace.Segment;
import org.rafda.statespace.series.NoiseLevel;
import org.rafda.statespace.series.Rows;

/**
 * A model of which only the first variables are observed. It starts by assimilating the rows before
 * a forecast, from states that it visited in training.
 */
public final class HiddenStateModel implements Wrapper {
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
   * The least model error, as a share of the variance, in each attempt to follow some rows. A fit
   * understates it for rows that it has not seen.
   */
  private static final double[] ATTEMPTS = {1e-12, 1e-7, 1e-5, 1e-5, 1e-3};

  /**
   * The mean squared innovation of a stage, over that for rows as noisy as the training data, at
   * which an attempt has lost the rows.
   */
  private static final double LOST = 4;

  private final Surrogate model;
  private final List<String> names;
  private final Noise noise;
  private final double[][] visited;
  private final InputSummary climate;

  private HiddenStateModel(Surrogate model, List<String> names, Noise noise, double[][] visited) {
    this.model = model;
    this.names = List.copyOf(names);
    this.noise = noise;
    this.visited = visited;
    climate = InputSummary.of(visited);
  }

  /**
   * Returns a model with one row as its state, as the columns see it.
   *
   * @param names the names of the hidden variables, if they have any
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
    return new HiddenStateModel(
        model,
        names,
        noise,
        Dense.transpose(
            IntStream.range(0, count)
                .mapToObj(k -> rows[(int) ((long) k * rows.length / count)])
                .toArray(double[][]::new)));
  }

  private static HiddenStateModel read(ArrayReader in) {
    Surrogate model = in.part("model", Surrogate.class);
    double[][] visited = in.matrix("visited");
    double[] noise = in.vector("noise");
    if (model.dynamics(1).isEmpty()
        || model.window() > 1
        || visited.length != model.variables()
        || noise.length > visited.length) {
      throw in.corrupt("its hidden states do not match its model");
    }
    return new HiddenStateModel(
        model,
        Stream.iterate(1, k -> k + 1)
            .map(k -> "hidden-" + k)
            .takeWhile(in::has)
            .map(in::text)
            .toList(),
        new Noise(
            Covariance.diagonal(noise),
            NoiseShape.read(in, "", noise.length),
            in.vector("model-error", visited.length)),
        visited);
  }

  @Override
  public Surrogate model() {
    return model;
  }

  /** Returns another model of the same variables, started in the same way. */
  public HiddenStateModel with(Surrogate other) {
    return new HiddenStateModel(other, names, noise, visited);
  }

  /** Returns the noise and the model error that were found in training. */
  public Noise noise() {
    return noise;
  }

  /** Returns where each entry of a state lay in training. */
  public InputSummary climate() {
    return climate;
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
    Series rows = past.slice(Math.max(0, past.rows() - history()), past.rows());
    Noise level =
        rows.rows() < STAGE || !Rows.vary(List.of(rows))
            ? noise
            : cleaner(NoiseLevel.estimate(List.of(rows)));
    // What little error an exact model was fitted with is chance, and would shorten the memory.
    boolean exact =
        noise.hasNegligibleModelError(
            IntStream.range(0, visited.length).mapToDouble(this::variance).toArray());
    double[][] states = track(rows, exact ? level.withModelTimes(0) : level);
    return states[states.length - 1];
  }

  /** Returns the filter's estimate of the state at each row of a series. */
  public double[][] track(Series rows) {
    return track(rows, noise);
  }

  private double[][] track(Series rows, Noise level) {
    Dynamics step = dynamics(1).orElseThrow();
    double[][] best = {};
    double least = Double.POSITIVE_INFINITY;
    List<double[]> guesses = guesses(rows);
    for (int attempt = 0; attempt < ATTEMPTS.length; attempt++) {
      double share = ATTEMPTS[attempt];
      Track track =
          filter(
              step,
              rows,
              guesses.get(Math.min(attempt / 2, guesses.size() - 1)),
              level.withModelPlus(i -> share * variance(i)));
      if (track.deviance < least && Dense.isFinite(track.states)) {
        best = track.states;
        least = track.deviance;
      }
      if (track.worst < LOST) {
        break;
      }
    }
    return best.length > 0
        ? best
        : IntStream.range(0, rows.rows())
            .mapToObj(n -> guesses(rows.slice(n, n + 1)).get(0))
            .toArray(double[][]::new);
  }

  /**
   * A series' roughness bounds its noise, so rows that are far smoother than the training data are
   * trusted more.
   */
  private Noise cleaner(double[] roughness) {
    return noise.withObservation(
        Covariance.diagonal(
            IntStream.range(0, roughness.length)
                .mapToDouble(
                    v ->
                        Math.min(
                            noise.observation(v, v),
                            4 * roughness[v] / (1 - noise.shape().memory(v))
                                + 1e-3 * noise.observation(v, v)))
                .toArray()));
  }

  /**
   * One attempt: its states, its −2 log likelihood, and the mean squared innovation of its worst
   * stage once settled.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Track(double[][] states, double deviance, double worst) {}

  private Track filter(Dynamics step, Series rows, double[] guess, Noise level) {
    ExtendedKalmanFilter filter = new ExtendedKalmanFilter(step, level);
    filter.start(rows, guess, i -> GUESS * variance(i));
    FilterStep found = filter.newStep();
    double[][] states = new double[rows.rows()][];
    states[0] = filter.state();
    double deviance = 0;
    double worst = 0;
    // Clean rows show up the error in the weights, which is no reason for a shorter memory.
    double trust =
        IntStream.range(0, variables())
            .mapToDouble(v -> level.observation(v, v) / noise.observation(v, v))
            .max()
            .orElseThrow();
    for (int stage = 0, row = 1; row < rows.rows(); stage++) {
      double share = FIRST_ERROR * StrictMath.pow(SETTLING, stage);
      Arrays.stream(filter.covariance()).forEach(entries -> Vectors.scale(INFLATION, entries));
      filter.setNoise(level.withModelPlus(i -> share * variance(i)));
      InnovationSums sums = new InnovationSums(level);
      for (int end = Math.min(row + STAGE, rows.rows()); row < end; row++) {
        filter.advance(rows, row, found);
        sums.add(found);
        states[row] = filter.state();
      }
      deviance += sums.deviance();
      worst = Math.max(worst, stage == 0 ? 0 : trust * sums.misfit() / (STAGE * variables()));
    }
    return new Track(states, deviance, worst);
  }

  private double variance(int entry) {
    return climate.deviation(entry) * climate.deviation(entry);
  }

  /**
   * Returns the few visited states from which the model best follows the first rows of a series,
   * best first.
   */
  private List<double[]> guesses(Series rows) {
    double[][] states = Dense.copy(visited);
    double[] misfits = new double[states[0].length];
    Forcing forcing = Forcing.of(1);
    Propagator step = model.propagator(forcing.select(misfits.length, point -> 0));
    for (int row = 0; row < Math.min(STAGE, rows.rows()); row++) {
      if (row > 0) {
        forcing.set(0, rows, row);
        step.advance(states);
      }
      for (int v = 0; v < variables(); v++) {
        for (int p = 0; p < misfits.length && !Double.isNaN(rows.value(row, v)); p++) {
          double miss = states[v][p] - rows.value(row, v);
          misfits[p] += miss * miss / variance(v);
        }
      }
    }
    double[][] byPoint = Dense.transpose(visited);
    return IntStream.range(0, misfits.length)
        .boxed()
        .sorted(Comparator.comparingDouble(p -> misfits[p]))
        .limit(ATTEMPTS.length)
        .map(p -> byPoint[p])
        .toList();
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
    out.vector(
        "model-error", IntStream.range(0, visited.length).mapToDouble(noise::model).toArray());
    for (int k = 0; k < names.size(); k++) {
      out.text("hidden-" + (k + 1), names.get(k));
    }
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
            .withGuess(rows -> guesses(rows).get(0))
            .withGuessVariance(entry -> GUESS * variance(entry)));
  }
}
