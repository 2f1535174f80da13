package org.rafda.api.statespace;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Geometry;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.Surrogate;

/**
 * All that an estimator needs to know of a system. It is immutable.
 *
 * <pre>x[n+1] = M(x[n]) + model error        y[n] ~ p( · | h(x[n]))</pre>
 *
 * <p>A surrogate steps x, and {@linkplain Surrogate#stateSpace offers} the model as it was learned.
 * Whoever runs an estimator adds the noise of the rows at hand, and a first guess.
 */
public final class StateSpaceModel {
  /** The step of finite differences, in standard deviations of the noise. */
  private static final double PROBE = 1e-2;

  private Surrogate surrogate;
  private MeasurementModel measurement;
  private IntToDoubleFunction modelError = entry -> 0;
  private Function<Series, double[]> guess;
  private @Nullable IntToDoubleFunction guessVariance;
  private @Nullable InputSummary climate;
  private @Nullable Geometry geometry;
  private List<String> hidden = List.of();
  private int[] hiddenEntries = {};

  private StateSpaceModel(
      Surrogate surrogate, MeasurementModel measurement, Function<Series, double[]> guess) {
    this.surrogate = surrogate;
    this.measurement = measurement;
    this.guess = guess;
  }

  /**
   * Returns the model in which a surrogate's variables are measured exactly, and its first state is
   * made from a window of rows.
   */
  public static StateSpaceModel of(Surrogate surrogate) {
    int[] entries = IntStream.range(0, surrogate.variables()).map(surrogate::position).toArray();
    List<String> names = IntStream.range(0, entries.length).mapToObj(v -> "u" + (v + 1)).toList();
    return new StateSpaceModel(
        surrogate,
        new MeasurementModel(entries, Problem.of(names, 1, 0)),
        rows -> surrogate.start(rows.state(surrogate.window() - 1, surrogate.window())));
  }

  private StateSpaceModel changed(Consumer<StateSpaceModel> change) {
    StateSpaceModel copy = new StateSpaceModel(surrogate, measurement, guess);
    copy.modelError = modelError;
    copy.guessVariance = guessVariance;
    copy.climate = climate;
    copy.geometry = geometry;
    copy.hidden = hidden;
    copy.hiddenEntries = hiddenEntries;
    change.accept(copy);
    return copy;
  }

  /**
   * Returns this model stepped by another surrogate, whose state differs at most by further
   * bookkeeping at its end.
   */
  public StateSpaceModel withSurrogate(Surrogate other) {
    return changed(copy -> copy.surrogate = other);
  }

  /**
   * Returns this model with the given entries measured, one for each column, with a problem's
   * noise. That is zero if it is not known.
   */
  public StateSpaceModel withMeasurement(int[] entries, Problem problem) {
    return changed(copy -> copy.measurement = new MeasurementModel(entries, problem));
  }

  /** Returns this model with the same entries measured, with a problem's noise. */
  public StateSpaceModel withNoiseOf(Problem problem) {
    return withMeasurement(measurement.entries, problem);
  }

  /** Returns this model with the variance of its error in each entry, over one interval. */
  public StateSpaceModel withModelError(IntToDoubleFunction variance) {
    return changed(copy -> copy.modelError = variance);
  }

  /** Returns this model with another {@link #guess}. */
  public StateSpaceModel withGuess(Function<Series, double[]> state) {
    return changed(copy -> copy.guess = state);
  }

  /** Returns this model with the variance of each entry of its guess. */
  public StateSpaceModel withGuessVariance(IntToDoubleFunction variance) {
    return changed(copy -> copy.guessVariance = variance);
  }

  /** Returns this model with distances between the entries of its state. */
  public StateSpaceModel withGeometry(Geometry distances) {
    return changed(copy -> copy.geometry = distances);
  }

  /**
   * Returns this model with a state that is one row: the columns, and then hidden variables.
   *
   * @param names those of the hidden variables; none if they have no meaning of their own
   * @param visited where each entry of the state lay in training
   */
  public StateSpaceModel withHidden(List<String> names, InputSummary visited) {
    int first = surrogate.variables();
    return withHidden(names, IntStream.range(first, first + names.size()).toArray())
        .changed(copy -> copy.climate = visited);
  }

  /** Returns this model with named hidden variables at any entries of its state. */
  public StateSpaceModel withHidden(List<String> names, int[] entries) {
    return changed(copy -> copy.hidden = List.copyOf(names))
        .changed(copy -> copy.hiddenEntries = entries.clone());
  }

  /** Returns what steps the state: M. */
  public Surrogate surrogate() {
    return surrogate;
  }

  /** Returns h and the noise. */
  public MeasurementModel measurement() {
    return measurement;
  }

  /**
   * Returns the variance of the model's error in an entry of the state, over one interval. It grows
   * in proportion to a step's length.
   */
  public double modelError(int entry) {
    return surrogate.isBookkeeping(entry) ? 0 : modelError.applyAsDouble(entry);
  }

  /**
   * Returns a guess at the state at the start of some rows. If it is a window, that is the last row
   * of the first window.
   */
  public double[] guess(Series rows) {
    return guess.apply(rows);
  }

  /** Returns the variance of an entry of the guess; by default the mean variance of the noise. */
  public double guessVariance(int entry) {
    if (surrogate.isBookkeeping(entry)) {
      return 0;
    }
    return guessVariance == null ? measurement.meanVariance : guessVariance.applyAsDouble(entry);
  }

  /** Returns the distances between the entries of a state, if they lie in space. */
  public Optional<Geometry> geometry() {
    return Optional.ofNullable(geometry);
  }

  /** Returns where each entry lay in training, if the state has hidden variables. */
  public Optional<InputSummary> climate() {
    return Optional.ofNullable(climate);
  }

  /** Returns the names of the hidden variables that have one. */
  public List<String> hidden() {
    return hidden;
  }

  /**
   * Returns the entries whose estimates are reported: the surrogate's variables, and then the named
   * hidden ones.
   */
  public int[] reported() {
    int variables = surrogate.variables();
    return IntStream.range(0, variables + hidden.size())
        .map(v -> v < variables ? surrogate.position(v) : hiddenEntries[v - variables])
        .toArray();
  }

  /**
   * Returns M with its derivatives, for one state at a time: the surrogate's own, or else by
   * differences. The noise must not be zero.
   */
  public Dynamics dynamics() {
    boolean windows =
        !surrogate.stepsSystemState()
            && surrogate.dimension() == surrogate.window() * surrogate.variables();
    int width = windows ? surrogate.variables() : surrogate.dimension();
    IntToDoubleFunction variance =
        i ->
            windows
                ? measurement.covariance().variance(i % width)
                    + modelError(surrogate.position(i % width))
                : measurement.meanVariance;
    double[] probes = new double[surrogate.dimension()];
    Arrays.setAll(probes, i -> PROBE * Math.sqrt(variance.applyAsDouble(i)));
    return surrogate
        .dynamics(1)
        .filter(own -> own.dimension() == surrogate.dimension())
        .orElseGet(() -> new DifferencedDynamics(surrogate, width, probes));
  }
}
