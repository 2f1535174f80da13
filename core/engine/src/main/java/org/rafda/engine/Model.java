package org.rafda.engine;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.rafda.api.Series;
import org.rafda.api.model.Equations;
import org.rafda.api.model.StateEstimates;
import org.rafda.api.report.Table;
import org.rafda.engine.internal.archive.Archive;
import org.rafda.engine.internal.archive.ArchiveWriter;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.findings.EquationTables;
import org.rafda.engine.internal.findings.EquationText;
import org.rafda.engine.internal.model.Assimilations;
import org.rafda.engine.internal.model.Environment;
import org.rafda.engine.internal.model.FittedModel;
import org.rafda.engine.internal.model.Fitting;
import org.rafda.engine.internal.model.ForecastRequest;
import org.rafda.engine.internal.model.ForecastRequest.Mode;
import org.rafda.engine.internal.model.LaterRows;
import org.rafda.engine.internal.model.Measurements;
import org.rafda.engine.internal.output.AssimilationTable;
import org.rafda.engine.internal.output.Descriptions;
import org.rafda.engine.internal.output.Tabular;
import org.rafda.engine.internal.yaml.Assignment;
import org.rafda.engine.internal.yaml.Mapping;

/**
 * A fitted model. It is immutable and safe to share between threads, and it takes and gives values
 * in the data's units.
 *
 * <p>A series given to it must have its columns: under its names in any order, or unnamed and in
 * its order.
 */
public final class Model {
  private final FittedModel fitted;
  private final Environment environment;

  /** Those for the rows that it is given later. They are no part of its file. */
  private final Mapping later;

  /**
   * The limits within which nine in ten of the values to be measured are expected.
   *
   * @param low the 5th percentile at each step
   * @param high the 95th
   */
  public record Band(Series low, Series high) {}

  Model(FittedModel fitted, Environment environment, Mapping later) {
    this.later = later;
    this.fitted = fitted;
    this.environment = environment;
  }

  /**
   * Returns a copy with a setting for the rows that it assimilates or forecasts from. It is checked
   * when it is used, and is not saved.
   *
   * @param path {@code assimilation}, for any estimator; {@code observations}, for their noise in
   *     place of the fit's; or a dotted path within one
   */
  public Model with(String path, Object value) {
    return new Model(fitted, environment, environment.set(later, path, value));
  }

  /** As {@link #with}, by {@code PATH=VALUE}, whose value is YAML. */
  public Model withAssignment(String text) {
    Assignment assignment = Assignment.parse(text);
    return with(assignment.path(), assignment.value());
  }

  /** Tells whether a file is a model file, sound or not. */
  public static boolean isModelFile(Path file) {
    return Archive.isArchive(file);
  }

  /** Returns what {@code rafda inspect} prints of a model file. It needs none of its plugins. */
  public static List<Table> describe(Path file) {
    return Descriptions.ofModel(file);
  }

  /**
   * Returns the names of the columns that it forecasts. Those at masked points come back as NaN.
   */
  public List<String> columns() {
    return fitted.encoding().givenNames();
  }

  /** Returns the names of the columns that it must be given for the rows that it forecasts. */
  public List<String> inputs() {
    return fitted.encoding().inputNames();
  }

  /** Returns the fewest rows that a forecast can start from. */
  public int window() {
    return fitted.surrogate().window();
  }

  /** Returns its fit's settings as YAML, with defaults filled in and its plugins in a comment. */
  public String settings() {
    return fitted.recipe().settings() + "\n# Plugins: " + fitted.recipe().plugins();
  }

  /**
   * Reads files of later rows as the training file was read, and finds the model's columns in them.
   *
   * @param options as for {@link Rafda#open}; they replace those of the fit
   */
  public Data open(List<Path> files, Map<String, String> options) {
    ReadOptions given = Data.options(options, files, true);
    Measurements read = laterRows().read(files, Data.range(options), given, environment.registry());
    return new Data(read.files(), () -> read, fitted.encoding()::spread, () -> environment);
  }

  /** Returns the forecasts of so many rows after the last of some data, to be refined and made. */
  public Forecasts forecasts(Data data, int steps) {
    Measurements rows = data.measurements();
    FittedModel started = new Assimilations(fitted, later, environment).forForecasts(rows);
    var request = new ForecastRequest(steps, List.of(), OptionalDouble.empty(), Mode.BEST, 1);
    return new Forecasts(started, environment, rows, request);
  }

  /**
   * Returns the forecast of the {@code steps} rows after {@code past}, which may be noisy and have
   * missing values. It warns if the forecast leaves the range of the training data, and has NaN
   * wherever it is not finite.
   *
   * @throws org.rafda.api.InvalidInputException if the past has other columns, or too few values
   */
  public Series forecast(Series past, int steps) {
    return only(after(past, steps)).best();
  }

  /**
   * Returns the forecast in steps of the given time. Only a model that is a vector field takes any
   * but its own interval.
   */
  public Series forecast(Series past, int steps, double every) {
    return only(after(past, steps).every(every)).best();
  }

  /**
   * Returns the forecast of a model that has inputs.
   *
   * @param past rows with the model's columns and its inputs
   * @param inputs the inputs alone, on a row for each step to forecast
   */
  public Series forecast(Series past, Series inputs) {
    return only(after(past, inputs)).best();
  }

  /** Returns the band around the forecast of a model that has inputs. */
  public Band band(Series past, Series inputs, int members) {
    return only(after(past, inputs).withBand(members)).band().orElseThrow();
  }

  /** Returns the band around {@link #forecast}, from an ensemble of at least 2 members. */
  public Band band(Series past, int steps, int members) {
    return only(after(past, steps).withBand(members)).band().orElseThrow();
  }

  /** Returns the band around a forecast in steps of the given time. */
  public Band band(Series past, int steps, double every, int members) {
    return only(after(past, steps).every(every).withBand(members)).band().orElseThrow();
  }

  /**
   * Returns equally likely futures, each an orbit of the best single model from its own start. They
   * stay on the attractor where {@link #forecast} may fade to the mean.
   */
  public List<Series> paths(Series past, int steps, int count) {
    return only(after(past, steps).withPaths(count)).paths();
  }

  /** Returns the paths of a model that has inputs. */
  public List<Series> paths(Series past, Series inputs, int count) {
    return only(after(past, inputs).withPaths(count)).paths();
  }

  private Forecasts after(Series past, int steps) {
    return forecasts(Data.of(List.of(past)), steps);
  }

  private Forecasts after(Series past, Series inputs) {
    return after(laterRows().continued(past, inputs), inputs.rows()).from(past.rows());
  }

  private LaterRows laterRows() {
    return new LaterRows(fitted, environment.findings());
  }

  private static Forecast only(Forecasts forecasts) {
    return forecasts.toList().get(0);
  }

  /**
   * Returns the true values behind some rows, as estimated from all of them: with less noise, with
   * gaps filled, and with a standard deviation for each.
   *
   * @throws org.rafda.api.InvalidInputException if the rows have other columns, or the model has no
   *     one state, as analogues have not
   */
  public StateEstimates assimilate(Series rows) {
    return assimilate(Data.of(List.of(rows))).estimates(0);
  }

  /** As {@link #assimilate(Series)}, but the estimate of a row uses no later one. */
  public StateEstimates assimilateCausally(Series rows) {
    return assimilateCausally(Data.of(List.of(rows))).estimates(0);
  }

  /** As {@link #assimilate(Series)}, for every trajectory of some data. */
  public Reanalysis assimilate(Data data) {
    return analysis(data.measurements(), false);
  }

  /** As {@link #assimilateCausally(Series)}, for every trajectory of some data. */
  public Reanalysis assimilateCausally(Data data) {
    return analysis(data.measurements(), true);
  }

  private Reanalysis analysis(Measurements data, boolean causal) {
    List<StateEstimates> estimates = new Assimilations(fitted, later, environment).of(data, causal);
    return new Reanalysis(
        estimates, timed -> table(new AssimilationTable(fitted, data, estimates, timed)));
  }

  private ResultTable table(Tabular table) {
    return new ResultTable(table, () -> environment);
  }

  /**
   * Returns its equations in the data's units: a sparse vector field's terms, or typed equations
   * with their unknowns.
   *
   * @throws org.rafda.api.InvalidInputException if it has no short ones, as a model of random
   *     features has not
   */
  public Equations equations() {
    warnings().forEach(warning -> environment.findings().warn("when it was fitted: " + warning));
    Equations equations = fitted.equations();
    equations.notes().forEach(environment.findings()::note);
    return equations;
  }

  /** Returns its {@link #equations} as a {@code model} block of YAML, to edit and fit again. */
  public String equationsAsYaml() {
    return EquationText.yaml(equations());
  }

  /** Returns its {@link #equations} as LaTeX. */
  public String equationsAsLatex() {
    return EquationText.latex(equations());
  }

  /** Returns its {@link #equations}, one to a line, with right sides that SymPy parses. */
  public String equationsAsSympy() {
    return EquationText.sympy(equations());
  }

  /**
   * Returns what its learner warned of, as that a search did not converge or an unknown sits on a
   * bound. They are saved with it, and {@link #equations} gives them again.
   */
  public List<String> warnings() {
    return fitted.recipe().warnings();
  }

  /** Returns the unknowns of its {@link #equations}, or terms in doubt, for people to read. */
  public Optional<Table> unknowns() {
    return EquationTables.unknowns(fitted.equations());
  }

  /** Returns each term and unknown of its {@link #equations} as {@code variable,term,value,sd}. */
  public ResultTable terms() {
    return terms(List.of("variable", "term", "value", "sd"));
  }

  /** As {@link #terms}, with the ends of each 90% interval as {@code low,high}. */
  public ResultTable intervals() {
    return terms(List.of("variable", "term", "value", "sd", "low", "high"));
  }

  /** As {@link #intervals}, with the {@code probability} that each term belongs in its equation. */
  public ResultTable probabilities() {
    return terms(List.of("variable", "term", "value", "sd", "low", "high", "probability"));
  }

  private ResultTable terms(List<String> header) {
    List<Equations.Term> terms = equations().terms();
    Consumer<Tabular.Lines> body =
        lines -> {
          for (Equations.Term term : terms) {
            lines.add(term.variable());
            lines.add(term.term());
            double[] numbers = {
              term.value(), term.deviation(), term.low(), term.high(), term.probability()
            };
            lines.add(Arrays.copyOf(numbers, header.size() - 2));
            lines.end();
          }
        };
    return table(Tabular.of(header, body));
  }

  /**
   * Returns this model after it has gone on learning from the rows that follow its training data.
   *
   * @throws org.rafda.api.InvalidInputException if its learner keeps no state to go on from
   */
  public Model update(Series rows) {
    return update(Data.of(List.of(rows)));
  }

  /** As {@link #update(Series)}, from every trajectory of some data. */
  public Model update(Data data) {
    return new Model(Fitting.update(fitted, data.measurements(), environment), environment, later);
  }

  /**
   * Writes the model file, whole or not at all.
   *
   * @throws java.io.UncheckedIOException if it cannot be written
   */
  public void save(Path file) {
    ArchiveWriter.write(file, fitted);
  }
}
