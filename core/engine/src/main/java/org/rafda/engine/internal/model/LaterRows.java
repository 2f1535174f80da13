package org.rafda.engine.internal.model;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rafda.api.Grid;
import org.rafda.api.Series;
import org.rafda.api.model.Surrogate;
import org.rafda.api.report.Findings;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.DataReader;
import org.rafda.engine.internal.data.ExpectedColumns;
import org.rafda.engine.internal.data.RowRange;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.words.Words;
import org.rafda.numerics.Vectors;

/** Finds a fitted model's columns in rows that it is given later, and puts those on its clock. */
public record LaterRows(FittedModel model, Findings findings) {
  /** Steps that differ by more than this factor are taken to be in different units. */
  private static final double OTHER_UNIT = 20;

  /**
   * Reads files as the training file was read, and returns the learned columns under their names.
   *
   * @param given options that replace those of the fit
   */
  public Measurements read(List<Path> files, RowRange range, ReadOptions given, Registry registry) {
    Encoding encoding = model.encoding();
    FileReading reading = model.reading();
    encoding.requireSame(given);
    ExpectedColumns expected =
        new ExpectedColumns(
            encoding.givenNames(),
            reading.fileWidth(),
            "the model",
            reading.unit(),
            interval(),
            reading.metadata());
    DataReader reader = new DataReader(options(files.get(0), given), registry.dataFormats());
    List<DataFile> read = reader.read(files, Optional.of(expected), range::liesWithin);
    read.forEach(file -> file.warnings().forEach(findings::warn));
    int inputs = read.get(0).inputs().size();
    if (inputs != encoding.inputs().size()) {
      throw Words.refusal(
          "--inputs names %s, but the model was fitted with %s.",
          Words.count(inputs, "column"), Words.count(encoding.inputs().size(), "input"));
    }
    List<String> names = withInputs(expected.names());
    return Measurements.of(read, range, given)
        .map(rows -> matched(rows.withoutInputs().withColumns(names)));
  }

  private ReadOptions options(Path file, ReadOptions given) {
    ReadOptions options = model.reading().optionsFor(file, given);
    Optional<Grid> grid = model.encoding().mask().map(Mask::whole);
    if (grid.isPresent() && grid.get().sites() == grid.get().points()) {
      options = options.with(ReadOption.GRID, grid.get().toString());
    }
    if (given.grid().isPresent() && !given.grid().equals(options.grid())) {
      throw Words.refusal(
          "--grid is %s, but the model was fitted on a grid of %s.",
          given.grid().get(), options.grid().orElseThrow());
    }
    List<String> inputs = model.encoding().inputNames();
    return inputs.isEmpty() || options.has(ReadOption.INPUTS)
        ? options
        : options.withList(ReadOption.INPUTS, inputs);
  }

  /** Returns some trajectories with the model's columns, and on its clock. */
  Measurements own(Measurements data) {
    checkClock(data);
    return data.map(rows -> onItsClock(matched(rows), data.isTimed()));
  }

  /** Returns a past, and then further rows an interval apart that have only the given inputs. */
  public Series continued(Series past, Series inputs) {
    List<String> names = model.encoding().inputNames();
    if (names.isEmpty()) {
      throw Words.refusal("the model has no inputs; give the number of steps to forecast");
    }
    Series own = own(Measurements.of(List.of(past))).trajectories().get(0);
    Series given = select(inputs.withoutInputs(), names);
    double[] unknown = Vectors.filled(given.rows(), Double.NaN);
    double[][] later = new double[own.variables() + names.size()][];
    Arrays.setAll(later, v -> v < own.variables() ? unknown : given.column(v - own.variables()));
    return KeptRows.joined(own, Series.sharing(later));
  }

  /** Returns the learned columns of rows that may also have those which the fit left out. */
  private Series matched(Series rows) {
    Encoding encoding = model.encoding();
    Optional<Mask> mask = encoding.mask();
    Series whole = rows.withoutInputs();
    boolean learned = whole.variables() == encoding.columns().size() + encoding.inputs().size();
    List<String> names = withInputs(learned ? encoding.names() : encoding.givenNames());
    Series own = select(whole, names).withInputs(encoding.inputNames());
    return mask.map(points -> learned ? own.withGrid(points.learned()) : points.select(own))
        .orElse(own);
  }

  private List<String> withInputs(List<String> columns) {
    return Stream.concat(columns.stream(), model.encoding().inputNames().stream()).toList();
  }

  /** Returns some columns of a series: by name, or by position if either side has no names. */
  private Series select(Series rows, List<String> names) {
    List<String> given = rows.columns();
    boolean unnamed =
        Stream.of(names, given)
            .anyMatch(each -> each.stream().allMatch(ExpectedColumns::isNumbered));
    if (given.equals(names) || (unnamed && given.size() == names.size())) {
      return rows.withColumns(names);
    }
    // Columns that go by their numbers keep their places in a file as wide as the fit's.
    if (!given.containsAll(names) || (unnamed && given.size() > model.reading().fileWidth())) {
      throw Words.refusal(
          "the series has the columns %s, but the model has %s",
          Words.names(given), Words.names(names));
    }
    return rows.select(names.stream().mapToInt(given::indexOf).toArray());
  }

  /** Warns of rows that are spaced otherwise than the model can follow. */
  private void checkClock(Measurements data) {
    Surrogate surrogate = model.surrogate();
    String step = Words.number(interval());
    boolean even = data.trajectories().stream().allMatch(Series::isEven);
    if (!even && !surrogate.isContinuous()) {
      findings.warn(
          data.message(
              "its rows are uneven, and the model is a map that steps by %s, so it starts from rows interpolated to that step.",
              step));
    }
    boolean seasonal = surrogate.isDriven() && model.encoding().inputs().isEmpty();
    if (seasonal
        && model.recipe().record().isDated()
        && Double.isNaN(data.trajectories().get(0).date(0))) {
      findings.warn(
          data.message(
              "its rows have no dates, and the model follows the calendar, so the season is estimated from their values."));
    }
    boolean timed =
        model.reading().fileName().isEmpty() ? interval() != 1 : model.reading().timed();
    boolean followed = isSameUnit(data.interval()) && (surrogate.isContinuous() || !even);
    if (data.isTimed()
        && timed
        && !followed
        && !Measurements.isSameInterval(data.interval(), interval())) {
      findings.warn(
          data.message(
              "its interval is %s, but the model steps by %s. Unless only the unit differs, the results mean nothing.",
              Words.number(data.interval()), step));
    }
  }

  /**
   * Returns rows with the model's interval as theirs. They keep their own times if they are uneven
   * or the model can follow any step; otherwise a row is a step.
   *
   * @param timed whether a column of their file gave their times
   */
  private Series onItsClock(Series rows, boolean timed) {
    boolean comparable =
        (timed || rows.hasTimes() || rows.interval() != 1)
            && (model.reading().timed() || model.reading().fileName().isEmpty())
            && isSameUnit(rows.interval());
    if (rows.isEven()) {
      boolean same = Measurements.isSameInterval(rows.interval(), interval());
      return comparable && model.surrogate().isContinuous() && !same
          ? rows.withUsualStep(interval())
          : rows.withInterval(interval());
    }
    double unit = comparable ? 1 : interval() / rows.interval();
    double[] times = Vectors.of(rows.rows(), n -> unit * rows.time(n));
    return rows.withRepeatedTimes(times).withUsualStep(interval());
  }

  private double interval() {
    return model.recipe().interval();
  }

  private boolean isSameUnit(double step) {
    return Math.abs(Math.log(step / interval())) < Math.log(OTHER_UNIT);
  }
}
