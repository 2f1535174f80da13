package org.rafda.engine.internal.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  private final List<Column> columns;
  private final List<Column> inputs;
  private final List<String> names;

  /** The grid of the columns, with the points that are left out, if they lie on one. */
  private final Optional<Mask> mask;

  /**
   * One column or input, which a surrogate sees less its centre and over its scale.
   *
   * @param constant whether it is so in each trajectory
   */
  private record Column(
      String name, double lowest, double highest, double centre, double scale, boolean constant) {
    static Column of(Measurements data, int v, boolean standardise) {
      DoubleSummaryStatistics values = data.values(v).summaryStatistics();
      String name = data.names().get(v);
      if (values.getCount() == 0) {
        throw new InvalidInputException(
            data.source() + ": the input " + Words.quote(name) + " has no value.");
      }
      double mean = values.getAverage();
      return new Column(
          name,
          values.getMin(),
          values.getMax(),
          standardise ? mean : 0,
          standardise && values.getMin() < values.getMax()
              ? Math.sqrt(data.values(v).map(x -> (x - mean) * (x - mean)).average().orElseThrow())
              : 1,
          data.trajectories().stream()
              .allMatch(
                  rows ->
                      Arrays.stream(rows.column(v))
                              .filter(Double::isFinite)
                              .distinct()
                              .limit(2)
                              .count()
                          < 2));
    }

    Column widenedBy(DoubleStream more) {
      DoubleSummaryStatistics all =
          DoubleStream.concat(DoubleStream.of(lowest, highest), more).summaryStatistics();
      return new Column(name, all.getMin(), all.getMax(), centre, scale, constant);
    }

    double scaled(double value) {
      return (value - centre) / scale;
    }

    boolean isUnscaled() {
      return centre == 0 && scale == 1;
    }
  }

  private Variables(List<Column> columns, List<Column> inputs, Optional<Mask> mask) {
    this.columns = columns;
    this.inputs = inputs;
    this.mask = mask;
    names = columns.stream().map(Column::name).toList();
  }

  /** Measures the columns that a mask leaves, and refuses any from which nothing can be learned. */
  static Variables of(Measurements data, boolean standardise, int fewest, Optional<Mask> mask) {
    IntStream.range(0, data.names().size())
        .forEach(v -> requireLearnable(data.values(v).summaryStatistics(), data, v, fewest));
    Measurements whole = data.map(Series::withoutInputs);
    Column[] all = new Column[whole.names().size()];
    Arrays.setAll(all, v -> Column.of(whole, v, standardise));
    data.grid().filter(grid -> standardise).ifPresent(grid -> poolScales(all, grid));
    return split(List.of(all), data.names().size(), mask);
  }

  private static Variables split(List<Column> all, int size, Optional<Mask> mask) {
    return new Variables(all.subList(0, size), all.subList(size, all.size()), mask);
  }

  private List<Column> all() {
    return Stream.concat(columns.stream(), inputs.stream()).toList();
  }

  /** Standardises each field of a grid as a whole, so that its sites can share their weights. */
  private static void poolScales(Column[] all, Grid grid) {
    for (int field = 0; field < grid.fields(); field++) {
      int[] own =
          IntStream.iterate(field, v -> v < grid.columns(), v -> v + grid.fields()).toArray();
      double mean = Arrays.stream(own).mapToDouble(v -> all[v].centre).sum() / own.length;
      double squares =
          Arrays.stream(own)
              .mapToDouble(v -> Math.pow(all[v].scale, 2) + Math.pow(all[v].centre - mean, 2))
              .sum();
      for (int v : own) {
        all[v] =
            new Column(
                all[v].name,
                all[v].lowest,
                all[v].highest,
                mean,
                Math.sqrt(squares / own.length),
                false);
      }
    }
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
    List<Column> columns = read(in, COLUMNS);
    return new Variables(
        columns,
        in.has(INPUTS + "lowest") ? read(in, INPUTS) : List.of(),
        Mask.read(in, columns.stream().map(Column::name).toList()));
  }

  private static List<Column> read(ArrayReader in, String prefix) {
    double[] lowest = in.vector(prefix + "lowest");
    int size = lowest.length;
    double[] highest = in.vector(prefix + "highest", size);
    double[] centre = in.vector(prefix + "centre", size);
    double[] scale = in.vector(prefix + "scale", size);
    double[] constant =
        prefix.equals(INPUTS) ? in.vector(prefix + "constant", size) : new double[size];
    return IntStream.range(0, size)
        .mapToObj(
            v ->
                new Column(
                    in.text(prefix + "column." + (v + 1)),
                    lowest[v],
                    highest[v],
                    centre[v],
                    scale[v],
                    constant[v] != 0))
        .toList();
  }

  void write(ArrayWriter out) {
    write(out, COLUMNS, columns);
    mask.ifPresent(points -> points.write(out));
    if (!inputs.isEmpty()) {
      write(out, INPUTS, inputs);
      out.vector(INPUTS + "constant", each(inputs, input -> input.constant ? 1 : 0));
    }
  }

  private static void write(ArrayWriter out, String prefix, List<Column> columns) {
    for (int v = 0; v < columns.size(); v++) {
      out.text(prefix + "column." + (v + 1), columns.get(v).name);
    }
    out.vector(prefix + "lowest", each(columns, Column::lowest));
    out.vector(prefix + "highest", each(columns, Column::highest));
    out.vector(prefix + "centre", each(columns, Column::centre));
    out.vector(prefix + "scale", each(columns, Column::scale));
  }

  private static double[] each(List<Column> columns, ToDoubleFunction<Column> value) {
    return columns.stream().mapToDouble(value).toArray();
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
    return inputs.isEmpty()
        ? Optional.empty()
        : Optional.of(new Variables(inputs, List.of(), Optional.empty()));
  }

  /** Whether an input is a parameter: one that was constant in each trajectory. */
  boolean isParameter(int input) {
    return inputs.get(input).constant;
  }

  /** The names of the inputs. */
  public List<String> inputNames() {
    return inputs.stream().map(Column::name).toList();
  }

  /** The names of the columns, and then of the inputs. */
  public List<String> allNames() {
    return Stream.concat(names.stream(), inputNames().stream()).toList();
  }

  /** These variables with a range that covers further rows too. */
  Variables widenedBy(Measurements data) {
    Measurements whole = data.map(Series::withoutInputs);
    List<Column> all = all();
    return split(
        IntStream.range(0, all.size())
            .mapToObj(v -> all.get(v).widenedBy(whole.values(v)))
            .toList(),
        names.size(),
        mask);
  }

  /** The column names. */
  public List<String> names() {
    return names;
  }

  /** A column's lowest training value. */
  public double lowest(int variable) {
    return columns.get(variable).lowest;
  }

  /** A column's highest training value. */
  public double highest(int variable) {
    return columns.get(variable).highest;
  }

  /** A problem in the data's units, as the surrogate sees it. */
  public Problem scaled(Problem problem) {
    return problem
        .withInputs(inputNames())
        .standardised(each(all(), Column::centre), each(all(), Column::scale));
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
    if (inputs.isEmpty()) {
      throw new InvalidInputException(
          "the model has no inputs; give the number of steps to forecast");
    }
    Series later = matched(given.withoutInputs(), inputNames());
    Series whole = past.withoutInputs();
    double[][] values =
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

    double days =
        past.rows() < 2 ? 0 : (past.date(last) - past.date(0)) / (past.time(last) - past.time(0));
    double[] times = new double[values[0].length];
    Arrays.setAll(
        times, n -> past.time(Math.min(n, last)) + Math.max(0, n - last) * past.interval());
    Series rows =
        Series.ofColumns(values)
            .withColumns(allNames())
            .withInputs(inputNames())
            .withInterval(past.interval())
            .withDates(
                Arrays.stream(times)
                    .map(time -> past.date(0) + days * (time - times[0]))
                    .toArray());
    return past.isEven()
        ? rows.startingAt(times[0])
        : rows.withRepeatedTimes(times).withUsualStep(past.interval());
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
    List<Column> all = all();
    // A field may be too large to hold twice.
    Series scaled =
        all.stream().allMatch(Column::isUnscaled)
            ? whole
            : whole.withValues(
                IntStream.range(0, all.size())
                    .mapToObj(v -> Arrays.stream(whole.column(v)).map(all.get(v)::scaled).toArray())
                    .toArray(double[][]::new));
    return scaled.withColumns(allNames()).withInputs(inputNames());
  }

  /** A column's value as the surrogate sees it. */
  double scaled(int variable, double value) {
    return columns.get(variable).scaled(value);
  }

  /** One of the surrogate's values in the data's units; NaN if it is not finite. */
  double restored(int variable, double value) {
    double restored = columns.get(variable).centre + scale(variable) * value;
    return Double.isFinite(restored) ? restored : Double.NaN;
  }

  /** What a column is divided by. */
  double scale(int variable) {
    return columns.get(variable).scale;
  }

  /** Whether the surrogate sees the columns as they are. */
  boolean isUnscaled() {
    return columns.stream().allMatch(Column::isUnscaled);
  }
}
