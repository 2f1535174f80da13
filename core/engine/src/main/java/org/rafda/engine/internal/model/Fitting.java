package org.rafda.engine.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.Workers;
import org.rafda.api.model.Forecaster;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.report.Findings;
import org.rafda.engine.CollectedFindings;
import org.rafda.engine.internal.data.table.ReadOption;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.findings.EquationTables;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.words.Names;
import org.rafda.engine.internal.words.Words;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.engine.internal.yaml.YamlReader;
import org.rafda.numerics.RandomStreams;
import org.rafda.numerics.ThreadTeam;

/** Fits a model to measurements, or lets one go on learning. */
public final class Fitting {
  private static final int SHORT = 200;

  private final Registry registry;
  private final int threads;
  private final Findings findings;
  private final DoubleConsumer progress;

  /** Learns with the registry's components, and tells {@code progress} the fraction done. */
  public Fitting(Registry registry, int threads, Findings findings, DoubleConsumer progress) {
    this.registry = registry;
    this.threads = threads;
    this.findings = findings;
    this.progress = progress;
  }

  /**
   * Learns a surrogate and calibrates its forecasts.
   *
   * @param mistakes those already met in reading the settings, to be reported with any others
   */
  public FittedModel fit(Mapping settings, Mistakes mistakes, Recording recording) {
    FitConfig config = FitConfig.of(registry, settings, mistakes);
    boolean asMeasured = FitConfig.takesRowsAsMeasured(registry, settings);
    List<String> sizes = config.sizeColumns();
    requireUsable(recording.measurements(), sizes, asMeasured);
    Measurements given = recording.measurements().withoutColumns(sizes);
    // A file has been read under the settings' grid, and the command line's.
    Measurements placed =
        given.reading().fileName().isEmpty() ? given.onGrid(FitConfig.reading(settings)) : given;
    // A column that the user chose is never dropped, and a grid has its mask.
    Measurements varying =
        given.reading().options().has(ReadOption.COLUMNS) || placed.grid().isPresent()
            ? placed
            : placed.withoutConstants(asMeasured, findings);
    findings.note("Learning " + varying.describe() + ".");
    Optional<Mask> mask = Mask.of(varying, findings);
    Measurements measured = mask.map(points -> varying.map(points::select)).orElse(varying);
    ReadOptions options = given.reading().options().over(FitConfig.reading(settings));
    Angles angles = Angles.of(options, measured.names());
    IntPredicate straight = straight(measured, angles);
    // A stated noise says itself what is far out, and a short record has no usual step to go by.
    boolean trusted =
        asMeasured
            && (measured.rows() <= SHORT
                || config.settings().flatMap(each -> each.observations().errors()).isPresent());
    boolean keep =
        config
            .settings()
            .flatMap(FitSettings::outliers)
            .map(FitSettings.Treatment.KEEP::equals)
            .orElse(trusted);
    List<Outliers.Place> spikes = new ArrayList<>();
    Outliers outliers =
        Outliers.learn(measured.trajectories(), v -> !keep && straight.test(v), spikes);
    Measurements data = measured.without(spikes, findings);
    FitPlan plan =
        FitPlan.of(
            config,
            settings,
            mistakes,
            data,
            chosen ->
                Encoding.of(
                    Variables.of(
                            data, chosen.standardise(), asMeasured ? 1 : Variables.FEWEST_VALUES)
                        .within(mask),
                    angles,
                    outliers,
                    options));
    mistakes.warnings().forEach(findings::warn);
    try (ThreadTeam team = ThreadTeam.of(threads)) {
      Training training = training(plan, data, plan.problem().interval(), 1, team);
      CollectedFindings learned = CollectedFindings.warningsOf(findings);
      Surrogate surrogate =
          plan.learner()
              .learn(
                  (asMeasured ? asMeasured(training, recording.measurements(), sizes) : training)
                      .withFindings(learned)
                      .withProgress(done -> progress.accept(0.8 * done)));
      requireFinite(surrogate, training);
      EquationTables.report(surrogate, training.problem(), findings);
      Forecaster forecaster =
          plan.calibration()
              .calibrate(
                  surrogate,
                  plan.learner(),
                  training.withProgress(done -> progress.accept(0.8 + 0.2 * done)));
      progress.accept(1);
      Provenance recipe =
          new Provenance(
              plan.yaml(),
              plan.plugins(),
              plan.settings().seed(),
              plan.problem().isEven()
                  ? data.trajectories().get(0).interval()
                  : plan.problem().interval(),
              data.rows(),
              0,
              measured.opening(),
              learned.warnings());
      return new FittedModel(surrogate, forecaster, plan.encoding(), recipe, data.reading());
    }
  }

  private void requireUsable(Measurements data, List<String> sizes, boolean asMeasured) {
    List<String> columns = data.trajectories().get(0).withoutInputs().columns();
    for (String name : sizes) {
      if (!columns.contains(name)) {
        throw new InvalidInputException(
            "observations.errors: an sd is a number or a column; "
                + Names.unknown("column", name, columns));
      } else if (!asMeasured) {
        findings.warn(
            "only typed equations heed an sd for each row, so the column "
                + Words.quote(name)
                + " is not used.");
      }
    }
    if (!asMeasured && data.hasReplicates()) {
      throw new InvalidInputException(
          data.source() + ": only typed equations can be fitted to several rows at one time.");
    }
  }

  /** Returns a run that has the trials' labels, and the sizes of the noise as its last inputs. */
  private static Training asMeasured(Training training, Measurements whole, List<String> sizes) {
    List<String> inputs =
        Stream.concat(training.problem().inputs().stream(), sizes.stream()).distinct().toList();
    List<Series> sized = new ArrayList<>(training.trajectories());
    for (int k = 0; k < sized.size() && !sizes.isEmpty(); k++) {
      Series rows = sized.get(k);
      double[][] values =
          IntStream.range(0, rows.variables()).mapToObj(rows::column).toArray(double[][]::new);
      sized.set(
          k,
          whole
              .trajectories()
              .get(k)
              .withInputs(inputs)
              .withValues(values)
              .withInterval(rows.interval()));
    }
    return training
        .withTrajectories(sized)
        .withProblem(training.problem().withInputs(inputs).withTrials(whole.trials()));
  }

  /** Tells which columns are no angles, and warns of any that seem to be but were not declared. */
  private IntPredicate straight(Measurements data, Angles angles) {
    boolean[] straight = new boolean[data.names().size()];
    for (int v = 0; v < straight.length; v++) {
      OptionalDouble period =
          angles.wraps(v) || data.grid().isPresent()
              ? OptionalDouble.empty()
              : Angles.suspect(data, v);
      straight[v] = !angles.wraps(v) && period.isEmpty();
      if (period.isPresent()) {
        findings.warn(
            data.source()
                + ": column "
                + Words.quote(data.names().get(v))
                + " jumps from one end of its range to the other, as an angle does. If it wraps, give --periodic "
                + data.names().get(v)
                + "="
                + String.valueOf(period.getAsDouble()).replaceAll("\\.0$", "")
                + "; as it is, its forecasts may be far off.");
      }
    }
    return v -> straight[v];
  }

  /** Goes on learning, with the settings, the scaling and the calibration of the first fit. */
  public FittedModel update(FittedModel model, Recording recording) {
    Provenance recipe = model.recipe();
    model.checkClock(recording, findings);
    Measurements rows = recording.measurements().map(model::matched);
    findings.note("Learning " + rows.describe() + ", after " + recipe.rows() + " earlier rows.");
    List<Series> renamed =
        rows.trajectories().stream()
            .map(series -> model.onItsClock(series, recording.isTimed()))
            .toList();
    Measurements data =
        rows.with(renamed).without(model.encoding().outliers().in(renamed), findings);
    if (!Problem.of(renamed).isEven() && !model.surrogate().isContinuous()) {
      throw new InvalidInputException(
          data.source()
              + ": the rows are uneven, and the model is a map, which can go on learning only from even ones.");
    }
    if (data.opening() == recipe.opening()) {
      findings.warn(
          data.source()
              + " starts with the rows that the model was fitted on, which now count twice. Give only the new ones, as with --rows FIRST:.");
    }
    Mistakes mistakes = new Mistakes();
    Mapping settings = YamlReader.read(recipe.settings(), "the model's settings", mistakes);
    FitPlan plan =
        FitPlan.of(
            FitConfig.of(registry, settings, mistakes),
            settings,
            mistakes,
            data,
            unused -> model.encoding().widenedBy(data));
    try (ThreadTeam team = ThreadTeam.of(threads)) {
      Training training =
          training(
                  plan,
                  data,
                  plan.problem().isEven() ? plan.problem().interval() : recipe.interval(),
                  recipe.updates() + 2L,
                  team)
              .withProgress(progress);
      Surrogate surrogate = plan.learner().update(model.surrogate(), training);
      requireFinite(surrogate, training);
      return new FittedModel(
          surrogate,
          model.forecaster(),
          plan.encoding(),
          recipe.updatedWith(data.rows()),
          model.reading());
    }
  }

  /** Each round of learning is a realisation of its own, so that no random draw is used twice. */
  private Training training(
      FitPlan plan, Measurements data, double interval, long round, Workers workers) {
    Problem problem = plan.encoding().encode(plan.problem());
    List<Series> scaled =
        data.trajectories().stream()
            .map(series -> plan.encoding().encode(series).withInterval(interval))
            .toList();
    return Training.of(problem, scaled, RandomStreams.of(plan.settings().seed(), round))
        .withWorkers(workers)
        .withFindings(findings);
  }

  /** Whichever plugin learned it, a surrogate that cannot take one step is never kept. */
  private static void requireFinite(Surrogate surrogate, Training training) {
    List<Series> whole = training.trajectories().stream().map(Series::withoutInputs).toList();
    double[] typical =
        IntStream.range(0, whole.get(0).variables())
            .mapToDouble(
                v ->
                    whole.stream()
                        .flatMapToDouble(series -> Arrays.stream(series.column(v)))
                        .filter(Double::isFinite)
                        .findFirst()
                        .orElse(0))
            .toArray();
    Series rows =
        Series.of(Collections.nCopies(surrogate.window() + 1, typical).toArray(double[][]::new))
            .withColumns(whole.get(0).columns())
            .withInputs(training.problem().inputs())
            .withInterval(whole.get(0).interval())
            .startingAt(whole.get(0).time(0));
    if (!Arrays.stream(TrajectoryForecasts.steps(surrogate, rows, rows.slice(0, 2))[0])
        .allMatch(Double::isFinite)) {
      throw new DivergenceException(
          training.problem().rows(),
          "the learned model gives values that are not finite",
          "set standardise: true, or regularise it more");
    }
  }
}
