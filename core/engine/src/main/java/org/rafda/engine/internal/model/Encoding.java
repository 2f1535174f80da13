package org.rafda.engine.internal.model;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.InputSummary;
import org.rafda.api.report.Findings;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/**
 * The way from the user's columns to a surrogate's variables: masked points and outliers are left
 * out, angles are put on their circles, and the rest are scaled. {@link Decoder} is the way back.
 *
 * @param columns those that are learned
 * @param floors for each of them 0, {@link #SEEN} or {@link #GIVEN}
 * @param constant 1 for each input that is a parameter: one that never changed within a trajectory
 * @param mask the grid of the columns, if they lie on one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Encoding(
    List<Variable> columns,
    double[] floors,
    List<Variable> inputs,
    double[] constant,
    Optional<Mask> mask,
    Angles angles,
    Outliers outliers) {
  private static final String COLUMNS = "rafda.";
  private static final String INPUTS = "rafda.inputs.";
  private static final String FLOORS = "rafda.floors";

  /** A column is never negative: as far as has been seen, or as the user says. */
  static final double SEEN = 1;

  static final double GIVEN = 2;

  /**
   * What the user has said of a record's columns.
   *
   * @param options which of them are periodic or positive
   * @param fewest the values that each must have
   */
  public record Choices(
      ReadOptions options, boolean standardise, boolean keepsOutliers, int fewest) {}

  /** An encoding, and the rows that it was made for without their outliers. */
  public record Prepared(Encoding encoding, Measurements data) {}

  /** Prepares training rows, for a fit or a study, from which any mask has been taken. */
  public static Prepared prepare(
      Measurements measured, Optional<Mask> mask, Choices choices, Findings findings) {
    Angles angles = Angles.of(choices.options(), measured.names());
    if (angles.count() > 0 && mask.isPresent()) {
      throw Words.refusal(
          "--periodic is for columns that lie on no grid; for a grid that wraps, give --wrap.");
    }
    List<Outliers.Place> spikes = new ArrayList<>();
    IntPredicate screened =
        v -> angles.isStraight(measured, v, findings) && !choices.keepsOutliers();
    Outliers outliers = Outliers.learn(measured.trajectories(), screened, spikes);
    Measurements data = Outliers.without(spikes, measured, findings);
    data.requireLearnable(choices.fewest());

    Measurements whole = data.map(Series::withoutInputs);
    Variable[] all = new Variable[whole.names().size()];
    Arrays.setAll(all, v -> Variable.of(whole, v, choices.standardise()));
    data.grid().filter(grid -> choices.standardise()).ifPresent(grid -> Variable.pool(all, grid));
    int size = data.names().size();
    List<Variable> columns = List.of(all).subList(0, size);
    List<Variable> inputs = List.of(all).subList(size, all.length);
    double[] floors = Variable.each(columns, column -> column.lowest() >= 0 ? SEEN : 0);
    positives(choices.options(), data.names()).forEach(v -> floors[v] = GIVEN);
    double[] constant = new double[inputs.size()];
    Arrays.setAll(constant, i -> whole.isConstantInEachTrajectory(size + i) ? 1 : 0);
    return new Prepared(
        new Encoding(columns, floors, inputs, constant, mask, angles, outliers), data);
  }

  private static List<Integer> positives(ReadOptions options, List<String> names) {
    List<Integer> all = new ArrayList<>();
    for (String name : options.list(ReadOption.POSITIVE)) {
      // On a grid, a variable's name stands for all its points.
      IntPredicate isPoint = v -> names.get(v).startsWith(name + "[");
      List<Integer> points = IntStream.range(0, names.size()).filter(isPoint).boxed().toList();
      all.addAll(points.isEmpty() ? List.of(find(name, names, ReadOption.POSITIVE)) : points);
    }
    return all;
  }

  /** Returns the column that an option names. One with no name of its own goes by its number. */
  static int find(String name, List<String> names, ReadOption option) {
    int place = names.contains(name) ? names.indexOf(name) : names.indexOf("c" + name);
    if (place < 0) {
      throw option.invalid(
          name, "the names of columns that are forecast, which are " + Words.names(names));
    }
    return place;
  }

  /** Refuses options that name no column among some, or give no period. */
  public static void check(ReadOptions options, List<String> names) {
    Angles.of(options, names);
    positives(options, names);
  }

  /** Refuses options for later rows that say other than those of the fit. */
  void requireSame(ReadOptions options) {
    double[] periods = Angles.of(options, names()).periods();
    boolean periodic =
        options.has(ReadOption.PERIODIC) && !Arrays.equals(periods, angles.periods());
    if (periodic || positives(options, names()).stream().anyMatch(v -> floors[v] == 0)) {
      throw Words.refusal(
          "the model was not fitted with this %s; give it to fit, and the model keeps it.",
          (periodic ? ReadOption.PERIODIC : ReadOption.POSITIVE).flag());
    }
  }

  List<String> names() {
    return Variable.names(columns);
  }

  /** Returns the names of the columns that a user gives and gets: those at masked points too. */
  public List<String> givenNames() {
    return mask.map(Mask::names).orElseGet(this::names);
  }

  /** Returns the names of the inputs. */
  public List<String> inputNames() {
    return Variable.names(inputs);
  }

  /** Returns the number of variables that the surrogate has. */
  int width() {
    return columns.size() + angles.count();
  }

  /** Returns the surrogate's variables, and then its inputs. */
  private List<Variable> encoded() {
    return Stream.concat(angles.embed(columns), inputs.stream()).toList();
  }

  /** Tells whether the surrogate sees the columns and the inputs as they are. */
  boolean isIdentity() {
    return angles.count() == 0
        && encoded().stream().allMatch(each -> each.centre() == 0 && each.scale() == 1);
  }

  /** Returns this encoding with ranges that cover further rows too. */
  Encoding widenedBy(Measurements data) {
    Measurements whole = data.map(Series::withoutInputs);
    List<Variable> all = new ArrayList<>();
    for (Variable variable : Iterables.concat(columns, inputs)) {
      all.add(variable.widenedBy(whole.values(all.size())));
    }
    int size = columns.size();
    double[] kept = new double[size];
    Arrays.setAll(kept, v -> floors[v] == SEEN && all.get(v).lowest() < 0 ? 0 : floors[v]);
    List<Variable> given = all.subList(size, all.size());
    return new Encoding(all.subList(0, size), kept, given, constant, mask, angles, outliers);
  }

  /** Returns a problem as the surrogate sees it. */
  public Problem encode(Problem problem) {
    List<Variable> all = encoded();
    return angles
        .embed(problem.withInputs(inputNames()), Variable.names(all.subList(0, width())))
        .standardised(Variable.each(all, Variable::centre), Variable.each(all, Variable::scale));
  }

  /** Returns rows of the learned columns as the surrogate sees them. */
  public Series encode(Series rows) {
    if (isIdentity()) {
      return rows; // A field may be too large to hold twice.
    }
    List<Variable> all = encoded();
    Series whole = angles.embed(rows).withoutInputs();
    double[][] values = new double[all.size()][];
    Arrays.setAll(values, v -> Arrays.stream(whole.column(v)).map(all.get(v)::scaled).toArray());
    return whole.withColumns(Variable.names(all)).withValues(values).withInputs(inputNames());
  }

  /** Returns later rows with their outliers missing. None is told by any row after it. */
  public Series withoutOutliers(Series rows) {
    Measurements data = Measurements.of(List.of(rows));
    return Outliers.without(outliers.in(data), data, Findings.ignored()).trajectories().get(0);
  }

  /** Returns the least value of each of the surrogate's variables, if the user gave any floor. */
  public Optional<double[]> givenFloors() {
    double[] least = new double[width()];
    IntPredicate given = v -> v < floors.length && floors[v] == GIVEN && !angles.wraps(v);
    Arrays.setAll(least, v -> given.test(v) ? columns.get(v).scaled(0) : Double.NEGATIVE_INFINITY);
    return Optional.of(least).filter(values -> Arrays.stream(values).anyMatch(Double::isFinite));
  }

  /** Returns the lowest and the highest training values, as the surrogate sees them. */
  InputSummary range() {
    return InputSummary.of(
        angles
            .embed(columns)
            .map(each -> new double[] {each.scaled(each.lowest()), each.scaled(each.highest())})
            .toArray(double[][]::new));
  }

  /** Returns rows of the learned columns, with an empty one put in for each masked point. */
  public Series spread(Series rows) {
    return mask.map(points -> points.spread(rows)).orElse(rows);
  }

  void write(ArrayWriter out) {
    Variable.write(out, COLUMNS, columns);
    mask.ifPresent(points -> points.write(out));
    if (!inputs.isEmpty()) {
      Variable.write(out, INPUTS, inputs);
      out.vector(INPUTS + "constant", constant);
    }
    angles.write(out);
    outliers.write(out);
    out.vector(FLOORS, floors);
  }

  static Encoding read(ArrayReader in) {
    List<Variable> columns = Variable.read(in, COLUMNS);
    List<Variable> inputs = in.has(INPUTS + "lowest") ? Variable.read(in, INPUTS) : List.of();
    int size = columns.size();
    return new Encoding(
        columns,
        in.has(FLOORS) ? in.vector(FLOORS, size) : new double[size],
        inputs,
        inputs.isEmpty() ? new double[0] : in.vector(INPUTS + "constant", inputs.size()),
        Mask.read(in, Variable.names(columns)),
        Angles.read(in, size),
        Outliers.read(in, size));
  }
}
