package org.rafda.engine.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.api.model.Forecaster;
import org.rafda.api.model.Surrogate;
import org.rafda.api.report.Findings;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.api.store.Stored;
import org.rafda.engine.internal.archive.Archive;
import org.rafda.engine.internal.archive.ArchiveReader;
import org.rafda.engine.internal.archive.ArchiveWriter;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.DataReader;
import org.rafda.engine.internal.data.ExpectedColumns;
import org.rafda.engine.internal.data.RowRange;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.words.Words;

/** All that a model file holds. The surrogate and the forecaster work in scaled units. */
public record FittedModel(
    Surrogate surrogate,
    Forecaster forecaster,
    Encoding encoding,
    Provenance recipe,
    FileReading reading) {
  private static final String FORECASTER = "rafda.forecaster";

  /** Holds a surrogate that has more variables than there are columns, so that 1.0.0 refuses it. */
  private static final Format PERIODIC =
      new Format("periodic-columns", in -> in.part("model", Surrogate.class));

  /** The user's columns. */
  public Variables variables() {
    return encoding.variables();
  }

  /** Steps that differ by more than this factor are taken to be in different units. */
  private static final double OTHER_UNIT = 20;

  /**
   * Reads a model file. It needs the plugins' formats, and builds no component.
   *
   * @throws InvalidInputException if the file is unusable, or a plugin that it needs is missing
   */
  public static FittedModel load(Path file, Registry registry) {
    try (Archive archive = Archive.open(file)) {
      ArchiveReader in =
          archive.reader(
              name -> name.equals(PERIODIC.name()) ? Optional.of(PERIODIC) : registry.format(name));
      Surrogate surrogate = in.whole(Surrogate.class);
      Encoding encoding = Encoding.read(in);
      if (surrogate.variables() != encoding.width()) {
        throw in.corrupt(
            "it names " + encoding.width() + " columns but forecasts " + surrogate.variables());
      }
      try {
        return new FittedModel(
            surrogate,
            in.part(FORECASTER, Forecaster.class),
            encoding,
            Provenance.read(in),
            FileReading.read(in));
      } catch (NumberFormatException e) {
        throw in.corrupt("its seed is not a whole number");
      }
    }
  }

  /** Writes the model file atomically, with the surrogate's own arrays at the top. */
  public void save(Path file) {
    boolean plain = encoding.width() == variables().names().size();
    ArchiveWriter.write(
        file,
        new Stored() {
          @Override
          public String format() {
            return plain ? surrogate.format() : PERIODIC.name();
          }

          @Override
          public void write(ArrayWriter out) {
            recipe.write(out);
            encoding.write(out);
            reading.write(out);
            if (plain) {
              surrogate.write(out);
            } else {
              out.part("model", surrogate);
            }
            out.part(FORECASTER, forecaster);
          }
        });
  }

  /**
   * Reads files of later rows as the training file was read, and finds the model's columns in them.
   *
   * @param given options that replace those of the fit
   */
  public List<DataFile> read(
      List<Path> files, RowRange range, ReadOptions given, Registry registry, Findings findings) {
    encoding.requireSame(given);
    Variables variables = variables();
    ReadOptions grid =
        variables
            .mask()
            .map(Mask::whole)
            .filter(whole -> whole.sites() == whole.points())
            .map(whole -> ReadOptions.NONE.with(ReadOption.GRID, whole.toString()))
            .orElse(ReadOptions.NONE);
    ReadOptions options = grid.over(reading.optionsFor(files.get(0), given));
    if (given.grid().isPresent() && !given.grid().equals(options.grid())) {
      throw new InvalidInputException(
          "--grid is "
              + given.grid().get()
              + ", but the model was fitted on a grid of "
              + options.grid().orElseThrow()
              + ".");
    }
    List<DataFile> read =
        new DataReader(
                variables.inputNames().isEmpty() || options.has(ReadOption.INPUTS)
                    ? options
                    : options.withList(ReadOption.INPUTS, variables.inputNames()),
                registry.dataFormats())
            .read(
                files,
                Optional.of(
                    new ExpectedColumns(
                        variables.givenNames(),
                        reading.fileWidth(),
                        "the model",
                        reading.unit(),
                        recipe.interval(),
                        reading.metadata())),
                range::liesWithin);
    return read.stream().map(all -> learned(all, findings)).toList();
  }

  private DataFile learned(DataFile all, Findings findings) {
    Variables variables = variables();
    DataFile data = variables.mask().map(mask -> all.only(mask.kept(), mask.learned())).orElse(all);
    data.warnings().forEach(findings::warn);
    int inputs = data.series().get(0).inputs().size();
    if (inputs != variables.inputNames().size()) {
      throw new InvalidInputException(
          "--inputs names "
              + Words.count(inputs, "column")
              + ", but the model was fitted with "
              + Words.count(variables.inputNames().size(), "input")
              + ".");
    }
    return data;
  }

  /** Returns some trajectories with the model's columns, and on its clock. */
  public List<Series> own(Recording data, Findings findings) {
    checkClock(data, findings);
    return data.series().stream().map(rows -> onItsClock(matched(rows), data.isTimed())).toList();
  }

  /** Returns the model's columns of some rows, which may still have those that the fit left out. */
  Series matched(Series rows) {
    List<String> names = variables().allNames();
    Series all = rows.withoutInputs();
    // Columns that go by their numbers have no names to be found by, but they keep their places.
    if (variables().mask().isEmpty()
        && all.variables() > names.size()
        && all.variables() <= reading.fileWidth()
        && all.columns().containsAll(names)) {
      return variables()
          .matched(all.select(names.stream().mapToInt(all.columns()::indexOf).toArray()));
    }
    return variables().matched(rows);
  }

  /** Warns of rows that are spaced otherwise than the model can follow. */
  void checkClock(Recording data, Findings findings) {
    boolean even = data.series().stream().allMatch(Series::isEven);
    if (!even && !surrogate.isContinuous()) {
      findings.warn(
          data.source()
              + ": its rows are uneven, and the model is a map that steps by "
              + Words.number(recipe.interval())
              + ", so it starts from rows interpolated to that step.");
    }
    if (surrogate.isDriven()
        && variables().inputNames().isEmpty()
        && recipe.record().isDated()
        && Double.isNaN(data.series().get(0).date(0))) {
      findings.warn(
          data.source()
              + ": its rows have no dates, and the model follows the calendar, so the season is estimated from their values.");
    }
    boolean timed = reading.fileName().isEmpty() ? recipe.interval() != 1 : reading.timed();
    boolean followed = isSameUnit(data.interval()) && (surrogate.isContinuous() || !even);
    if (data.isTimed()
        && timed
        && !followed
        && !FileReading.isSameInterval(data.interval(), recipe.interval())) {
      findings.warn(
          data.source()
              + ": its interval is "
              + Words.number(data.interval())
              + ", but the model steps by "
              + Words.number(recipe.interval())
              + ". Unless only the unit differs, the results mean nothing.");
    }
  }

  /**
   * Returns rows with the model's interval as theirs. They keep their own times if they are uneven
   * or the model can follow any step; otherwise a row is a step.
   *
   * @param timed whether a column of their file gave their times
   */
  Series onItsClock(Series rows, boolean timed) {
    double interval = recipe.interval();
    boolean comparable =
        (timed || rows.hasTimes() || rows.interval() != 1)
            && (reading.timed() || reading.fileName().isEmpty())
            && isSameUnit(rows.interval());
    if (rows.isEven()) {
      return comparable
              && surrogate.isContinuous()
              && !FileReading.isSameInterval(rows.interval(), interval)
          ? rows.withUsualStep(interval)
          : rows.withInterval(interval);
    }
    double unit = comparable ? 1 : interval / rows.interval();
    return rows.withRepeatedTimes(
            IntStream.range(0, rows.rows()).mapToDouble(n -> unit * rows.time(n)).toArray())
        .withUsualStep(interval);
  }

  private boolean isSameUnit(double step) {
    return Math.abs(Math.log(step / recipe.interval())) < Math.log(OTHER_UNIT);
  }

  /**
   * Returns the model's equations in the data's units.
   *
   * @throws InvalidInputException if it has no short ones
   */
  public Equations equations() {
    return surrogate
        .equations(
            encoding.encode(Problem.of(variables().names(), recipe.interval(), recipe.rows())))
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "this model has no short equations: it is made of random features, of a window of past rows, or of hidden variables with no names. The learner variational finds the best ones for up to eight columns."));
  }

  /** Returns rows of the model's columns as a user has them, with empty ones at masked points. */
  public Series given(Series rows) {
    return variables()
        .mask()
        .map(
            mask ->
                mask.spread(rows.withoutInputs())
                    .withInputs(variables().inputNames())
                    .withGrid(mask.whole()))
        .orElse(rows);
  }

  /** Returns rows of a file that it has {@linkplain #read read}, under the model's own names. */
  public Series named(Series rows) {
    return rows.withoutInputs()
        .withColumns(variables().allNames())
        .withInputs(variables().inputNames());
  }
}
