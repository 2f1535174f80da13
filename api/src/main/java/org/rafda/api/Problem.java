package org.rafda.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rafda.api.statespace.ColumnNoise;

/** What is known of a learning problem before any value is read. It is immutable. */
public final class Problem {
  private final List<String> columns;
  private final double interval;
  private long rows;
  private @Nullable Covariance noise;
  private @Nullable Geometry geometry;
  private OptionalInt horizon = OptionalInt.empty();
  private List<String> inputs = List.of();
  private double[] offsets;
  private double[] scales;
  private boolean even = true;
  private List<ColumnNoise> errors = List.of();
  private List<String> trials = List.of();

  private Problem(List<String> columns, double interval, long rows) {
    this.columns = List.copyOf(columns);
    this.interval = interval;
    this.rows = rows;
    this.scales = new double[columns.size()];
    Arrays.fill(scales, 1);
    this.offsets = new double[columns.size()];
  }

  /** Describes {@code rows} observations of the named variables, one every {@code interval}. */
  public static Problem of(List<String> columns, double interval, long rows) {
    return new Problem(columns, interval, rows);
  }

  /** Describes one or more trajectories, with the columns, interval and grid of the first. */
  public static Problem of(List<Series> trajectories) {
    Series first = trajectories.get(0);
    Problem problem =
        of(first.columns(), first.interval(), trajectories.stream().mapToLong(Series::rows).sum())
            .withInputs(first.inputs());
    problem.geometry = first.grid().orElse(null);
    return trajectories.stream().allMatch(Series::isEven) ? problem : problem.withUnevenRows();
  }

  /** Returns a copy, which is changed before anything else can see it. */
  private Problem with(Consumer<Problem> change) {
    Problem copy = new Problem(columns, interval, rows);
    copy.noise = noise;
    copy.geometry = geometry;
    copy.horizon = horizon;
    copy.scales = scales;
    copy.offsets = offsets;
    copy.inputs = inputs;
    copy.even = even;
    copy.errors = errors;
    copy.trials = trials;
    change.accept(copy);
    return copy;
  }

  /**
   * Returns this problem with other variables in place of its own. They are unscaled, and have no
   * known noise or geometry. The inputs keep their scales.
   */
  public Problem withColumns(List<String> names) {
    Problem changed = of(names, interval, rows).withInputs(inputs);
    System.arraycopy(offsets, variables(), changed.offsets, names.size(), inputs.size());
    System.arraycopy(scales, variables(), changed.scales, names.size(), inputs.size());
    changed.horizon = horizon;
    changed.even = even;
    return changed;
  }

  /** Returns this problem with another number of rows. */
  public Problem withRows(long count) {
    return with(copy -> copy.rows = count);
  }

  /** Returns this problem with known observation noise, in the units that the learner sees. */
  public Problem withNoise(Covariance covariance) {
    requireOneForEachVariable("noise is", covariance.size());
    return with(copy -> copy.noise = covariance);
  }

  /** Returns this problem with the distribution of each column's errors. */
  public Problem withErrors(List<ColumnNoise> distributions) {
    requireOneForEachVariable("errors are", distributions.size());
    return with(copy -> copy.errors = List.copyOf(distributions));
  }

  private void requireOneForEachVariable(String subject, int count) {
    if (count != variables()) {
      throw new InvalidInputException(
          subject + " given for " + count + " variables, but " + variables() + " are observed");
    }
  }

  /** Returns this problem with a label for each trajectory. */
  public Problem withTrials(List<String> labels) {
    return with(copy -> copy.trials = List.copyOf(labels));
  }

  /** Returns the label of a trajectory, counted from 0; its number from 1, if it has none. */
  public String trial(int trajectory) {
    return trajectory < trials.size() ? trials.get(trajectory) : Integer.toString(trajectory + 1);
  }

  /** Returns this problem with rows at their own times, of which the interval is the usual step. */
  public Problem withUnevenRows() {
    return with(copy -> copy.even = false);
  }

  /** Returns this problem with every step equal to the interval. */
  public Problem withEvenRows() {
    return with(copy -> copy.even = true);
  }

  /** Returns this problem with the named inputs, which are given beside its variables. */
  public Problem withInputs(List<String> names) {
    Problem changed = with(copy -> copy.inputs = List.copyOf(names));
    changed.offsets = Arrays.copyOf(offsets, variables() + names.size());
    changed.scales = new double[changed.offsets.length];
    Arrays.setAll(changed.scales, v -> v < scales.length ? scales[v] : 1);
    return changed;
  }

  /**
   * Returns this problem with distances between its columns.
   *
   * @throws InvalidInputException if they are a {@link Grid} of another number of columns
   */
  public Problem withGeometry(Geometry distances) {
    if (distances instanceof Grid grid) {
      grid.requireColumns(variables());
    }
    return with(copy -> copy.geometry = distances);
  }

  /** Returns this problem with the number of steps ahead that the user cares about. */
  public Problem withHorizon(int steps) {
    return with(copy -> copy.horizon = OptionalInt.of(steps));
  }

  /** Returns the problem, noise included, once each column is divided by its divisor. */
  public Problem dividedBy(double[] divisors) {
    Problem changed = with(copy -> copy.scales = scales.clone());
    changed.noise = noise == null ? null : noise.dividedBy(divisors);
    for (int v = 0; v < divisors.length; v++) {
      changed.scales[v] *= divisors[v];
    }
    return changed;
  }

  /**
   * Returns the problem once each column, and any input after them, is less its centre and divided
   * by its divisor.
   */
  public Problem standardised(double[] centres, double[] divisors) {
    Problem changed = dividedBy(divisors);
    changed.offsets = offsets.clone();
    for (int v = 0; v < centres.length; v++) {
      changed.offsets[v] += scales[v] * centres[v];
    }
    return changed;
  }

  /** Returns the names of the inputs. */
  public List<String> inputs() {
    return inputs;
  }

  /** Returns the names of the observed variables. In a study they are the system's names. */
  public List<String> columns() {
    return columns;
  }

  /** Returns the number of observed variables. */
  public int variables() {
    return columns.size();
  }

  /** Returns the time between rows. */
  public double interval() {
    return interval;
  }

  /** Tells whether every step between rows is the {@link #interval}. */
  public boolean isEven() {
    return even;
  }

  /** Returns the number of training rows in all trajectories together. */
  public long rows() {
    return rows;
  }

  /** Returns the observation noise, if the user knows it. */
  public Optional<Covariance> noise() {
    return Optional.ofNullable(noise);
  }

  /** Returns the distribution of each column's errors; none if the user did not say. */
  public List<ColumnNoise> errors() {
    return errors;
  }

  /** Returns the distances between columns, if they lie in space. */
  public Optional<Geometry> geometry() {
    return Optional.ofNullable(geometry);
  }

  /** Returns the grid on which the columns lie, if their {@link #geometry} is one. */
  public Optional<Grid> grid() {
    return geometry instanceof Grid grid ? Optional.of(grid) : Optional.empty();
  }

  /** Returns the number of steps ahead that the user cares about, if they said. */
  public OptionalInt horizon() {
    return horizon;
  }

  /**
   * Returns what a column was divided by before the learner saw it; 1 unless it was standardised. A
   * setting in the data's units, such as a variance, must be converted with it.
   */
  public double scale(int variable) {
    return scales[variable];
  }

  /**
   * Returns the value in the data's units that the learner sees as 0. Inputs follow the variables,
   * here and for {@link #scale}.
   */
  public double offset(int variable) {
    return offsets[variable];
  }
}
