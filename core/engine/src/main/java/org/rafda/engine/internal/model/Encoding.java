package org.rafda.engine.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.InputSummary;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.report.Findings;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.words.Words;

/**
 * The way between the user's columns and a surrogate's variables: outliers are left out, columns
 * are scaled, angles are put on their circles, and what cannot be negative is not. It is immutable.
 */
public final class Encoding {
  private static final String FLOORS = "rafda.floors";

  /** A column is never negative: as far as has been seen, or as the user says. */
  private static final double SEEN = 1;

  private static final double GIVEN = 2;

  private final Variables variables;
  private final Angles angles;
  private final Outliers outliers;

  /** For each column 0, {@link #SEEN} or {@link #GIVEN}. */
  private final double[] floors;

  private Encoding(Variables variables, Angles angles, Outliers outliers, double[] floors) {
    this.variables = variables;
    this.angles = angles;
    this.outliers = outliers;
    this.floors = floors;
  }

  /**
   * What the user has said of a record's columns.
   *
   * @param options which of them are periodic or positive
   * @param fewest the values that each must have
   */
  public record Choices(
      ReadOptions options, boolean standardise, boolean keepsOutliers, int fewest) {
    /** Those for a model that needs the usual number of values. */
    public Choices(ReadOptions options, boolean standardise, boolean keepsOutliers) {
      this(options, standardise, keepsOutliers, Variables.FEWEST_VALUES);
    }
  }

  /** An encoding, and the rows that it was made for without their outliers. */
  public record Prepared(Encoding encoding, Measurements data) {}

  /** Prepares training rows, for a fit or a study, from which any mask has been taken. */
  public static Prepared prepare(
      Measurements measured, Optional<Mask> mask, Choices choices, Findings findings) {
    ReadOptions options = choices.options();
    Angles angles = Angles.of(options, measured.names());
    List<Outliers.Place> spikes = new ArrayList<>();
    Outliers outliers =
        Outliers.learn(
            measured.trajectories(),
            v -> angles.isStraight(measured, v, findings) && !choices.keepsOutliers(),
            spikes);
    Measurements data = measured.without(spikes, findings);
    Variables variables = Variables.of(data, choices.standardise(), choices.fewest(), mask);
    double[] floors = new double[variables.names().size()];
    Arrays.setAll(floors, v -> variables.lowest(v) >= 0 ? SEEN : 0);
    positives(options, variables.names()).forEach(v -> floors[v] = GIVEN);
    if (angles.count() > 0 && variables.mask().isPresent()) {
      throw new InvalidInputException(
          "--periodic is for columns that lie on no grid; for a grid that wraps, give --wrap.");
    }
    return new Prepared(new Encoding(variables, angles, outliers, floors), data);
  }

  private static IntStream positives(ReadOptions options, List<String> names) {
    return options.list(ReadOption.POSITIVE).stream()
        .flatMapToInt(
            name -> {
              // On a grid, a variable's name stands for all its points.
              int[] points =
                  IntStream.range(0, names.size())
                      .filter(v -> names.get(v).startsWith(name + "["))
                      .toArray();
              return points.length > 0
                  ? Arrays.stream(points)
                  : IntStream.of(find(name, names, ReadOption.POSITIVE));
            });
  }

  /**
   * Returns the state column that an option names. One with no name of its own goes by its number.
   */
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
    var unused = Angles.of(options, names);
    positives(options, names).forEach(v -> {});
  }

  /** Refuses options for later rows that say other than those of the fit. */
  void requireSame(ReadOptions options) {
    boolean periodic =
        options.has(ReadOption.PERIODIC) && !angles.isSame(Angles.of(options, variables.names()));
    if (periodic || positives(options, variables.names()).anyMatch(v -> floors[v] == 0)) {
      throw new InvalidInputException(
          "the model was not fitted with this "
              + (periodic ? ReadOption.PERIODIC : ReadOption.POSITIVE).flag()
              + "; give it to fit, and the model keeps it.");
    }
  }

  /** The user's columns. */
  public Variables variables() {
    return variables;
  }

  Outliers outliers() {
    return outliers;
  }

  /** The number of variables that the surrogate has. */
  int width() {
    return floors.length + angles.count();
  }

  /** This encoding with ranges that cover further rows too. */
  Encoding widenedBy(Measurements data) {
    Variables wider = variables.widenedBy(data);
    double[] kept = floors.clone();
    Arrays.setAll(kept, v -> floors[v] == SEEN && wider.lowest(v) < 0 ? 0 : floors[v]);
    return new Encoding(wider, angles, outliers, kept);
  }

  /** Returns a problem as the surrogate sees it. */
  public Problem encode(Problem problem) {
    return angles.embed(variables.scaled(problem));
  }

  /** Returns later rows with their outliers missing. None is told by any row after it. */
  public Series withoutOutliers(Series rows) {
    return Outliers.without(outliers.in(List.of(rows)), List.of(rows)).get(0);
  }

  /**
   * Returns the least value of each of the surrogate's variables, if the user said that any is
   * positive.
   */
  public Optional<double[]> givenFloors() {
    return Optional.of(
            IntStream.range(0, width())
                .mapToDouble(
                    v ->
                        v < floors.length && floors[v] == GIVEN && !wraps(v)
                            ? variables.scaled(v, 0)
                            : Double.NEGATIVE_INFINITY)
                .toArray())
        .filter(least -> StatUtils.max(least) > Double.NEGATIVE_INFINITY);
  }

  /** Returns rows as the surrogate sees them. */
  public Series encode(Series rows) {
    return angles.embed(variables.scaled(rows), rows);
  }

  /** The lowest and the highest training values, as the surrogate sees them. */
  InputSummary range() {
    double[][] ranges = new double[width()][];
    Arrays.setAll(
        ranges,
        v ->
            v >= floors.length || angles.wraps(v)
                ? new double[] {-1, 1}
                : new double[] {
                  variables.scaled(v, variables.lowest(v)),
                  variables.scaled(v, variables.highest(v))
                });
    return InputSummary.of(ranges);
  }

  /**
   * Returns, for each number of rows seen, what turns the surrogate's values back. A negative value
   * among those shows that its column can have one, unless the user has said otherwise.
   */
  IntFunction<Decoder> decoders(Series rows) {
    int[] flooredUpTo = new int[floors.length];
    Arrays.setAll(
        flooredUpTo,
        v -> floors[v] == GIVEN ? rows.rows() : floors[v] == SEEN ? firstNegative(rows, v) : -1);
    return seen -> {
      boolean[] floored = new boolean[floors.length];
      IntStream.range(0, floored.length).forEach(v -> floored[v] = seen <= flooredUpTo[v]);
      return new Decoder(floored);
    };
  }

  private static int firstNegative(Series rows, int v) {
    return IntStream.range(0, rows.rows())
        .filter(n -> rows.value(n, v) < 0)
        .findFirst()
        .orElse(rows.rows());
  }

  /** Turns a surrogate's values into the user's. One that is not finite becomes NaN. */
  final class Decoder {
    private final boolean[] floored;

    private Decoder(boolean[] floored) {
      this.floored = floored;
    }

    double[][] rows(double[][] rows) {
      return Arrays.stream(rows)
          .map(row -> IntStream.range(0, floors.length).mapToDouble(v -> value(row, v)).toArray())
          .toArray(double[][]::new);
    }

    private double value(double[] row, int v) {
      return angles.wraps(v)
          ? angle(v, StrictMath.atan2(row[angles.sine(v)], row[v]))
          : plain(v, row[v]);
    }

    private double plain(int v, double value) {
      double restored = variables.restored(v, value);
      return floored[v] ? Math.max(0, restored) : restored;
    }

    private double angle(int v, double radians) {
      return angles.wrapped(v, angles.inUnits(v, radians), variables.lowest(v) < 0);
    }

    /**
     * Returns two quantiles of a column, given {@code sample[variable][member]}. Those of an angle
     * bound the arc from the first up to the second, which may pass the end of the period.
     */
    double[] limits(double[][] sample, int v, Function<double[], double[]> quantiles) {
      if (!angles.wraps(v)) {
        return Arrays.stream(quantiles.apply(sample[v])).map(x -> plain(v, x)).toArray();
      }
      double[] x = sample[v];
      double[] y = sample[angles.sine(v)];
      double middleX = StatUtils.percentile(x, 50);
      double middleY = StatUtils.percentile(y, 50);
      double heading = StrictMath.atan2(middleY, middleX);
      double cos = StrictMath.cos(heading);
      double sin = StrictMath.sin(heading);
      // The two errors are drawn apart, but the truth is on the circle, so all of them lies across.
      double[] turns = new double[x.length];
      Arrays.setAll(
          turns,
          m ->
              StrictMath.atan2(
                  Math.copySign(
                      StrictMath.hypot(x[m] - middleX, y[m] - middleY), y[m] * cos - x[m] * sin),
                  x[m] * cos + y[m] * sin));
      return Arrays.stream(quantiles.apply(turns)).map(turn -> angle(v, heading + turn)).toArray();
    }

    /** Returns estimates in the data's units. Hidden variables, which come last, have no others. */
    StateEstimates estimates(StateEstimates own) {
      Series means = own.means();
      if (angles.count() == 0 && variables.isUnscaled() && !isBelowFloor(means)) {
        return own; // A field may be too large to hold twice.
      }
      int[] kept =
          IntStream.range(0, means.variables())
              .filter(v -> v < floors.length || v >= width())
              .toArray();
      double[][] values = Arrays.stream(kept).mapToObj(means::column).toArray(double[][]::new);
      double[][] deviations =
          Arrays.stream(kept).mapToObj(own.deviations()::column).toArray(double[][]::new);
      for (int v = 0; v < floors.length; v++) {
        for (int n = 0; n < means.rows(); n++) {
          if (angles.wraps(v)) {
            values[v][n] = value(means.row(n), v);
            deviations[v][n] =
                angles.inUnits(
                    v,
                    StrictMath.hypot(deviations[v][n], own.deviations().value(n, angles.sine(v))));
          } else {
            values[v][n] = plain(v, values[v][n]);
            deviations[v][n] *= variables.scale(v);
          }
        }
      }
      Series shape =
          angles.count() == 0
              ? means
              : means
                  .select(kept)
                  .withColumns(
                      Stream.concat(
                              variables.names().stream(), means.columns().stream().skip(width()))
                          .toList());
      return new StateEstimates(shape.withValues(values), shape.withValues(deviations));
    }

    private boolean isBelowFloor(Series means) {
      return IntStream.range(0, floors.length)
          .anyMatch(v -> floored[v] && StatUtils.min(means.column(v)) < 0);
    }
  }

  /** Whether an angle's column can be anywhere in its period, whatever was seen in training. */
  boolean wraps(int variable) {
    return angles.wraps(variable);
  }

  void write(ArrayWriter out) {
    variables.write(out);
    angles.write(out);
    outliers.write(out);
    out.vector(FLOORS, floors);
  }

  static Encoding read(ArrayReader in) {
    Variables variables = Variables.read(in);
    int size = variables.names().size();
    return new Encoding(
        variables,
        Angles.read(in, size),
        Outliers.read(in, size),
        in.has(FLOORS) ? in.vector(FLOORS, size) : new double[size]);
  }
}
