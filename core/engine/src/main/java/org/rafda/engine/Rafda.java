package org.rafda.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.plugin.Kind;
import org.rafda.api.report.Findings;
import org.rafda.engine.internal.data.DataFile;
import org.rafda.engine.internal.data.DataReader;
import org.rafda.engine.internal.data.RowRange;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.model.Encoding;
import org.rafda.engine.internal.model.Environment;
import org.rafda.engine.internal.model.FitConfig;
import org.rafda.engine.internal.model.FittedModel;
import org.rafda.engine.internal.model.Fitting;
import org.rafda.engine.internal.model.Measurements;
import org.rafda.engine.internal.yaml.Assignment;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.Node;
import org.rafda.engine.internal.yaml.Origin;
import org.rafda.engine.internal.yaml.YamlReader;

/**
 * Fits models to measured series, as {@code rafda fit} does. It is immutable: each {@code with}
 * method returns a changed copy.
 *
 * <pre>{@code
 * Series series = Series.of(rows);
 * Model model = Rafda.create().with("horizon", 50).fit(series);
 * Series future = model.forecast(series, 50);
 * }</pre>
 */
public final class Rafda {
  private final Environment environment;
  private final Mapping settings;

  /** Those in the files of settings, which are reported with any others. It is never changed. */
  private final Mistakes mistakes;

  private Rafda(Environment environment, Mapping settings, Mistakes mistakes) {
    this.environment = environment;
    this.settings = settings;
    this.mistakes = mistakes;
  }

  /**
   * Returns the default settings, with the plugins on the class path and in the given folders, a
   * thread for each processor, and warnings sent to the {@link System.Logger} {@code org.rafda}.
   */
  public static Rafda create(Path... pluginFolders) {
    return new Rafda(Environment.of(pluginFolders), Mapping.EMPTY, new Mistakes());
  }

  /**
   * Returns a copy with one setting changed. Settings are checked by {@link #fit}.
   *
   * @param path a dotted path, such as {@code features.size} or {@code learner}
   * @param value a number, boolean, string, array, list or map
   */
  public Rafda with(String path, Object value) {
    return with(path, value, "");
  }

  /** As {@link #with(String, Object)}, with what messages should call the value's source. */
  public Rafda with(String path, Object value, String source) {
    return new Rafda(
        environment, environment.set(settings, path, Node.of(value, Origin.of(source))), mistakes);
  }

  /** Returns a copy with a setting changed by {@code PATH=VALUE}, whose value is YAML. */
  public Rafda withAssignment(String text) {
    Assignment assignment = Assignment.parse(text);
    return with(assignment.path(), assignment.value());
  }

  /** Returns a copy with the settings of a YAML file laid over those so far. */
  public Rafda withConfig(Path file) {
    Mistakes found = mistakes.copy();
    return new Rafda(environment, environment.merge(settings, YamlReader.read(file, found)), found);
  }

  /** Returns a copy that uses this many threads. Results do not depend on it. */
  public Rafda withThreads(int count) {
    return new Rafda(environment.withThreads(count), settings, mistakes);
  }

  /** Returns a copy that sends tables, curves, notes and warnings to {@code receiver}. */
  public Rafda withFindings(Findings receiver) {
    return new Rafda(environment.with(receiver), settings, mistakes);
  }

  /** Returns a copy that tells how far each fit, update and long forecast has come. */
  public Rafda withProgress(Progress progress) {
    return new Rafda(environment.with(progress), settings, mistakes);
  }

  /** Returns the loaded plugins and their components. */
  public Catalogue catalogue() {
    return new Catalogue(environment.registry());
  }

  /** Reads a data file, as {@code rafda inspect} does, into one series for each trajectory. */
  public List<Series> read(Path file) {
    return read(file, Map.of());
  }

  /**
   * Reads a data file, with some of the reader's decisions taken for it.
   *
   * @param options the reading options of the commands without their dashes, such as {@code
   *     Map.of("columns", "4", "missing", "-99.99")}
   * @throws InvalidInputException if the file is broken or ambiguous, or an option is unknown
   */
  public List<Series> read(Path file, Map<String, String> options) {
    ReadOptions given = config().completed(Data.options(options, List.of(file), false));
    return read(List.of(file), given, RowRange.ALL).get(0).series();
  }

  /**
   * Reads data files with the same columns, as {@code rafda fit} does: those that continue one
   * another in time are joined. A model that is fitted to them keeps the options, and reads later
   * files alike.
   *
   * @param options as for {@link #read(Path, Map)}, and also {@code rows}, {@code periodic} and
   *     {@code positive}; they are laid over any among the settings
   */
  public Data open(List<Path> files, Map<String, String> options) {
    FitConfig config = config();
    ReadOptions given = config.completed(Data.options(options, files, true).over(config.reading()));
    RowRange range = Data.range(options);
    List<DataFile> read = read(files, given, range);
    Supplier<Measurements> rows = () -> Measurements.of(read, range, given);
    return new Data(read, rows, UnaryOperator.identity(), () -> environment);
  }

  private FitConfig config() {
    return new FitConfig(environment.registry(), settings, new Mistakes());
  }

  private List<DataFile> read(List<Path> files, ReadOptions options, RowRange range) {
    DataReader reader = new DataReader(options, environment.registry().dataFormats());
    List<DataFile> read = reader.read(files, Optional.empty(), range::liesWithin);
    Encoding.check(options, read.get(0).names());
    read.forEach(file -> file.warnings().forEach(environment.findings()::warn));
    return read;
  }

  /** Fits a model to one trajectory; otherwise as {@link #fit(List)}. */
  public Model fit(Series series) {
    return fit(List.of(series));
  }

  /**
   * Fits a model to trajectories with the same columns and interval. A column that never changes is
   * left out, with a warning.
   *
   * @throws InvalidInputException with every mistake in the settings, or if the data cannot be used
   * @throws org.rafda.api.DivergenceException if learning gives no usable model
   */
  public Model fit(List<Series> trajectories) {
    return fit(Data.of(trajectories));
  }

  /** Fits a model to data; otherwise as {@link #fit(List)}. */
  public Model fit(Data data) {
    Fitting fitting = new Fitting(environment, settings, mistakes.copy());
    return new Model(fitting.fit(data.measurements()), environment, Mapping.EMPTY);
  }

  /**
   * Returns the model that the settings describe, made for some data and ready to {@linkplain
   * Model#assimilate(Data) assimilate} them. Typed equations with no unknowns leave only their
   * noise and their error to be estimated. Beside those of a fit, the settings may name an {@code
   * assimilation}.
   */
  public Model modelFor(Data data) {
    String key = Kind.ASSIMILATION.key();
    if (settings.get(Kind.MODEL.key()).isEmpty()) {
      mistakes.copy().throwIfAny();
      throw new InvalidInputException(
          "the settings have no model; give one, as in model: {type: equations, equations: {x: -x}}");
    }
    Findings warnings =
        new Findings() {
          @Override
          public void warn(String message) {
            environment.findings().warn(message);
          }
        };
    Fitting fitting =
        new Fitting(environment.with(warnings), settings.without(key), mistakes.copy());
    return new Model(fitting.fit(data.measurements()), environment, settings.only(List.of(key)));
  }

  /**
   * Reads a model file.
   *
   * @throws InvalidInputException if it is corrupt or newer, or needs a plugin that is not loaded
   */
  public Model load(Path file) {
    return new Model(FittedModel.load(file, environment.registry()), environment, Mapping.EMPTY);
  }
}
