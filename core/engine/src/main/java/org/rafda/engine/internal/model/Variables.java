package org.rafda.engine.internal.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.engine.internal.data.ExpectedColumns;
import org.rafda.engine.internal.words.Words;

/** A model's columns: their names, the range that it was shown, and how its surrogate sees them. */
public final class Variables {
  private static final String COLUMNS = "rafda.";
  private static final String INPUTS = "rafda.inputs.";
  static final int FEWEST_VALUES = 10;

  /** Squares of larger values, summed over a long record, would overflow. */
  private static final double LARGEST = 1e150;

  private final List<String> names;
  private final double[] lowest;
  private final double[] highest;
  private final double[] centre;
  private final double[] scale;

  /** 1 for a column that is constant in each trajectory, and 0 for any other. */
  private final double[] constant;

  /** The inputs, if there are any. */
  private final @Nullable Variables inputs;

  /** The grid of the columns, with the points that are left out, if they lie on one. */
  private final Optional<Mask> mask;

  private Variables(
      List<String> names,
      double[] lowest,
      double[] highest,
      double[] centre,
      double[] scale,
      double[] constant,
      @Nullable Variables inputs,
      Optional<Mask> mask) {
    this.mask = mask;
    this.inputs = inputs;
    this.constant = constant;
    this.names = List.copyOf(names);
    this.lowest = lowest;
    this.highest = highest;
    this.centre = centre;
    this.scale = scale;
  }

  /** Measures the training data, and refuses columns from which nothing can be learned. */
  public static Variables of(Measurements data, boolean standardise) {
    return of(data, standardise, FEWEST_VALUES);
  }

  /** The same, for a model that needs so many values in each column. */
  static Variables of(Measurements data, boolean standardise, int fewest) {
    IntStream.range(0, data.names().size())
        .forEach(v -> requireLearnable(data.values(v).summaryStatistics(), data, v, fewest));
    Variables variables =
        measure(
            data,
            standardise,
            data.inputs().map(given -> measure(given, standardise, null)).orElse(null));
    data.grid().filter(grid -> standardise).ifPresent(variables::poolScales);
    return variables;
  }

  /** Standardises each field of a grid as a whole, so that its sites can share their weights. */
  private void poolScales(Grid grid) {
    for (int field = 0; field < grid.fields(); field++) {
      int[] own =
          IntStream.iterate(field, v -> v < grid.columns(), v -> v + grid.fields()).toArray();
      double mean = Arrays.stream(own).mapToDouble(v -> centre[v]).sum() / own.length;
      double squares =
          Arrays.stream(own)
              .mapToDouble(v -> Math.pow(scale[v], 2) + Math.pow(centre[v] - mean, 2))
              .sum();
      for (int v : own) {
        centre[v] = mean;
        scale[v] = Math.sqrt(squares / own.length);
      }
    }
  }

  private static Variables measure(
      Measurements data, boolean standardise, @Nullable Variables inputs) {
    int size = data.names().size();
    Variables variables =
        new Variables(
            data.names(),
            new double[size],
            new double[size],
            new double[size],
            new double[size],
            new double[size],
            inputs,
            Optional.empty());
    for (int v = 0; v < size; v++) {
      DoubleSummaryStatistics values = data.values(v).summaryStatistics();
      if (values.getCount() == 0) {
        throw new InvalidInputException(
            data.source() + ": the input " + Words.quote(data.names().get(v)) + " has no value.");
      }
      double mean = values.getAverage();
      int column = v;
      variables.constant[v] =
          data.trajectories().stream()
                  .allMatch(
                      series ->
                          Arrays.stream(series.column(column))
                                  .filter(Double::isFinite)
                                  .distinct()
                                  .limit(2)
                                  .count()
                              < 2)
              ? 1
              : 0;
      variables.lowest[v] = values.getMin();
      variables.highest[v] = values.getMax();
      variables.centre[v] = standardise ? mean : 0;
      variables.scale[v] =
          standardise && values.getMin() < values.getMax()
              ? Math.sqrt(data.values(v).map(x -> (x - mean) * (x - mean)).average().orElseThrow())
              : 1;
    }
    return variables;
  }

  private static void requireLearnable(
      DoubleSummaryStatistics values, Measurements data, int v, int fewest) {
    String column = data.source() + ", column " + Words.quote(data.names().get(v)) + ": ";
    if (data.rows() < fewest) {
      throw new InvalidInputException(
          "%s: too few rows to learn from: %s, where at least %s are needed."
              .formatted(data.source(), data.rows(), fewest));
    }
    if (values.getCount() < fewest) {
      throw new InvalidInputException(
          "%stoo few rows have a value: %s, where at least %s are needed. Leave it out with --columns."
              .formatted(column, values.getCount(), fewest));
    }
    if (values.getMin() == values.getMax() && fewest > 1) {
      throw new InvalidInputException(
          column
              + "it is constant ("
              + Words.number(values.getMin())
              + ") in the rows used, so there is nothing to learn. Leave it out with --columns.");
    }
    if (Math.max(-values.getMin(), values.getMax()) > LARGEST
        || (values.getMax() - values.getMin() < 1 / LARGEST && fewest > 1)) {
      throw new InvalidInputException(
          "%sits values, from %s to %s, are too large or too small to square. Change their unit, or give --missing."
              .formatted(column, values.getMin(), values.getMax()));
    }
  }

  static Variables read(ArrayReader in) {
    return read(in, COLUMNS, in.has(INPUTS + "lowest") ? read(in, INPUTS, null) : null);
  }

  private static Variables read(ArrayReader in, String prefix, @Nullable Variables inputs) {
    double[] lowest = in.vector(prefix + "lowest");
    int size = lowest.length;
    List<String> names =
        IntStream.rangeClosed(1, size).mapToObj(v -> in.text(prefix + "column." + v)).toList();
    return new Variables(
        names,
        lowest,
        in.vector(prefix + "highest", size),
        in.vector(prefix + "centre", size),
        in.vector(prefix + "scale", size),
        prefix.equals(INPUTS) ? in.vector(prefix + "constant", size) : new double[size],
        inputs,
        prefix.equals(INPUTS) ? Optional.empty() : Mask.read(in, names));
  }

  void write(ArrayWriter out) {
    write(out, COLUMNS);
    mask.ifPresent(points -> points.write(out));
    inputs()
        .ifPresent(
            given -> {
              given.write(out, INPUTS);
              out.vector(INPUTS + "constant", given.constant);
            });
  }

  private void write(ArrayWriter out, String prefix) {
    for (int v = 0; v < names.size(); v++) {
      out.text(prefix + "column." + (v + 1), names.get(v));
    }
    out.vector(prefix + "lowest", lowest);
    out.vector(prefix + "highest", highest);
    out.vector(prefix + "centre", centre);
    out.vector(prefix + "scale", scale);
  }

  /** These variables, as the columns that a mask leaves. */
  Variables within(Optional<Mask> points) {
    return new Variables(names, lowest, highest, centre, scale, constant, inputs, points);
  }

  /** The grid of the columns, with the points that are left out, if they lie on one. */
  public Optional<Mask> mask() {
    return mask;
  }

  /** The names of the columns that a user gives and gets back: those at masked points too. */
  public List<String> givenNames() {
    return mask.map(Mask::names).orElse(names);
  }

  /** A row of results, with NaN put in for each masked point. */
  public double[] spread(double[] row) {
    return mask.map(points -> points.spread(row)).orElse(row);
  }

  /** Rows of results, with an empty column put in for each masked point. */
  public Series spread(Series rows) {
    return mask.map(points -> points.spread(rows)).orElse(rows);
  }

  /** The inputs, if there are any. */
  public Optional<Variables> inputs() {
    return Optional.ofNullable(inputs);
  }

  /** Whether an input is a parameter: one that was constant in each trajectory. */
  boolean isParameter(int input) {
    return inputs().orElseThrow().constant[input] != 0;
  }

  /** The names of the inputs. */
  public List<String> inputNames() {
    return inputs().map(Variables::names).orElse(List.of());
  }

  /** The names of the columns, and then of the inputs. */
  public List<String> allNames() {
    return Stream.concat(names.stream(), inputNames().stream()).toList();
  }

  private double[] withInputs(Function<Variables, double[]> values) {
    return Stream.concat(Stream.of(this), inputs().stream())
        .map(values)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** These variables with a range that covers further rows too. */
  Variables widenedBy(Measurements data) {
    Variables wider =
        new Variables(
            names,
            lowest.clone(),
            highest.clone(),
            centre,
            scale,
            constant,
            inputs().flatMap(given -> data.inputs().map(given::widenedBy)).orElse(null),
            mask);
    for (int v = 0; v < names.size(); v++) {
      wider.lowest[v] = data.values(v).reduce(lowest[v], Math::min);
      wider.highest[v] = data.values(v).reduce(highest[v], Math::max);
    }
    return wider;
  }

  /** The column names. */
  public List<String> names() {
    return names;
  }

  /** A column's lowest training value. */
  public double lowest(int variable) {
    return lowest[variable];
  }

  /** A column's highest training value. */
  public double highest(int variable) {
    return highest[variable];
  }

  /** A problem in the data's units, as the surrogate sees it. */
  public Problem scaled(Problem problem) {
    return problem
        .withInputs(inputNames())
        .standardised(withInputs(each -> each.centre), withInputs(each -> each.scale));
  }

  /** The model's columns of a series: by name, or by position if either side has no names. */
  public Series matched(Series series) {
    Series whole = series.withoutInputs();
    if (mask.isEmpty()) {
      return matched(whole, allNames()).withInputs(inputNames());
    }
    Mask points = mask.get();
    if (whole.variables() == allNames().size()) {
      return matched(whole, allNames()).withInputs(inputNames()).withGrid(points.learned());
    }
    List<String> given = Stream.concat(points.names().stream(), inputNames().stream()).toList();
    return points.select(matched(whole, given).withInputs(inputNames()));
  }

  /**
   * Rows with the model's columns and inputs, and then further ones an interval apart that have
   * only the inputs.
   */
  public Series continued(Series past, Series given) {
    if (inputs == null) {
      throw new InvalidInputException(
          "the model has no inputs; give the number of steps to forecast");
    }
    Series later = matched(given.withoutInputs(), inputs.names);
    Series whole = past.withoutInputs();
    double[][] columns =
        IntStream.range(0, whole.variables())
            .mapToObj(
                v ->
                    DoubleStream.concat(
                            Arrays.stream(whole.column(v)),
                            v < names.size()
                                ? DoubleStream.generate(() -> Double.NaN).limit(later.rows())
                                : Arrays.stream(later.column(v - names.size())))
                        .toArray())
            .toArray(double[][]::new);
    int last = past.rows() - 1;
    Series rows =
        Series.ofColumns(columns)
            .withColumns(allNames())
            .withInputs(inputs.names)
            .withInterval(past.interval());
    return past.isEven()
        ? rows.startingAt(past.time(0))
        : rows.withRepeatedTimes(
                IntStream.range(0, rows.rows())
                    .mapToDouble(
                        n -> past.time(Math.min(n, last)) + Math.max(0, n - last) * past.interval())
                    .toArray())
            .withUsualStep(past.interval());
  }

  private static Series matched(Series series, List<String> names) {
    if (series.columns().equals(names)) {
      return series;
    }
    boolean unnamed =
        names.stream().allMatch(ExpectedColumns::isNumbered)
            || series.columns().stream().allMatch(ExpectedColumns::isNumbered);
    if (unnamed ? series.variables() != names.size() : !series.columns().containsAll(names)) {
      throw new InvalidInputException(
          "the series has the columns "
              + Words.names(series.columns())
              + ", but the model has "
              + Words.names(names));
    }
    return unnamed
        ? series.withColumns(names)
        : series.select(names.stream().mapToInt(series.columns()::indexOf).toArray());
  }

  /** A series in the data's units, as the surrogate sees it. */
  public Series scaled(Series series) {
    Series whole = series.withoutInputs();
    double[] centres = withInputs(each -> each.centre);
    double[] scales = withInputs(each -> each.scale);
    if (IntStream.range(0, scales.length).allMatch(v -> centres[v] == 0 && scales[v] == 1)) {
      // A field may be too large to hold twice.
      return whole.withColumns(allNames()).withInputs(inputNames());
    }
    return whole
        .withValues(
            IntStream.range(0, centres.length)
                .mapToObj(
                    v ->
                        Arrays.stream(whole.column(v))
                            .map(x -> (x - centres[v]) / scales[v])
                            .toArray())
                .toArray(double[][]::new))
        .withColumns(allNames())
        .withInputs(inputNames());
  }

  /** One of the surrogate's values in the data's units; NaN if it is not finite. */
  double restored(int variable, double value) {
    double restored = centre[variable] + scale[variable] * value;
    return Double.isFinite(restored) ? restored : Double.NaN;
  }

  /** What a column is divided by. */
  double scale(int variable) {
    return scale[variable];
  }

  /** Whether the surrogate sees the columns as they are. */
  boolean isUnscaled() {
    return IntStream.range(0, scale.length).allMatch(v -> centre[v] == 0 && scale[v] == 1);
  }

  /** A column's lowest and highest training values, as the surrogate sees them. */
  double[] scaledRange(int v) {
    return new double[] {(lowest[v] - centre[v]) / scale[v], (highest[v] - centre[v]) / scale[v]};
  }
}
