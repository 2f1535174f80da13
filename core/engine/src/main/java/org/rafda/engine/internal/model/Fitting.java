package org.rafda.engine.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Forecaster;
import org.rafda.api.model.Learner;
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

    FitPlan plan =
        FitPlan.of(
            config,
            settings,
            mistakes,
            chosen -> {
              // A stated noise says itself what is far out, and a short record has no usual step to
              // go by.
              boolean trusted =
                  asMeasured
                      && (measured.rows() <= SHORT || chosen.observations().errors().isPresent());
              boolean keep =
                  chosen.outliers().map(FitSettings.Treatment.KEEP::equals).orElse(trusted);
              int fewest = asMeasured ? 1 : Variables.FEWEST_VALUES;
              return Encoding.prepare(
                  measured,
                  mask,
                  new Encoding.Choices(options, chosen.standardise(), keep, fewest),
                  findings);
            });
    Measurements data = plan.data();
    mistakes.warnings().forEach(findings::warn);
    try (ThreadTeam team = ThreadTeam.of(threads)) {
      Training training =
          plan.training(plan.problem().interval(), 1).withWorkers(team).withFindings(findings);
      CollectedFindings learned = CollectedFindings.warningsOf(findings);
      Surrogate surrogate =
          plan.learner()
              .learn(
                  (asMeasured ? asMeasured(training, recording.measurements(), sizes) : training)
                      .withFindings(learned)
                      .withProgress(done -> progress.accept(0.8 * done)));
      requireFinite(surrogate, training);
      Forecaster forecaster = calibrate(surrogate, plan, training);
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
              learned.warnings(),
              plan.kept());
      return new FittedModel(surrogate, forecaster, plan.encoding(), recipe, data.reading());
    }
  }

  private Forecaster calibrate(Surrogate surrogate, FitPlan plan, Training training) {
    EquationTables.report(surrogate, training.problem(), findings);
    Forecaster forecaster =
        plan.calibration()
            .calibrate(
                surrogate,
                plan.learner(),
                training.withProgress(done -> progress.accept(0.8 + 0.2 * done)));
    progress.accept(1);
    return forecaster;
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

  /**
   * Goes on learning, with the settings and the scaling of the first fit. The calibration stays
   * too, unless the learner starts again from all the rows.
   */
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
    Mistakes mistakes = new Mistakes();
    Mapping settings = YamlReader.read(recipe.settings(), "the model's settings", mistakes);
    FitConfig config = FitConfig.of(registry, settings, mistakes);
    boolean again = config.learner().filter(Learner::relearns).isPresent();
    Measurements learned = again ? withEarlierRows(data, recipe) : checked(data, model);
    if (data.opening() == recipe.opening() && (!again || learned.rows() > data.rows())) {
      findings.warn(
          data.source()
              + " starts with the rows that the model was fitted on, which now count twice. Give only the new ones, as with --rows FIRST:.");
    }
    FitPlan plan =
        FitPlan.of(
            config,
            settings,
            mistakes,
            unused -> new Encoding.Prepared(model.encoding().widenedBy(data), learned));
    try (ThreadTeam team = ThreadTeam.of(threads)) {
      Training training =
          plan.training(
                  plan.problem().isEven() ? plan.problem().interval() : recipe.interval(),
                  recipe.updates() + 2L)
              .withWorkers(team)
              .withFindings(findings)
              .withProgress(done -> progress.accept(again ? 0.8 * done : done));
      Surrogate surrogate =
          again
              ? plan.learner().learn(training)
              : plan.learner().update(model.surrogate(), training);
      requireFinite(surrogate, training);
      return new FittedModel(
          surrogate,
          again ? calibrate(surrogate, plan, training) : model.forecaster(),
          plan.encoding(),
          recipe.updated(learned.rows() + (again ? 0 : recipe.rows()), plan.kept()),
          model.reading());
    }
  }

  /** Rows that begin as the first fit's did, and are no fewer than all so far, take their place. */
  private static Measurements withEarlierRows(Measurements data, Provenance recipe) {
    if (data.opening() == recipe.opening() && data.rows() >= recipe.rows()) {
      return data;
    }
    if (recipe.record().tables().isEmpty()) {
      throw new InvalidInputException(
          "this model cannot go on learning, since its file keeps no rows: it is from an earlier release, or had over %d values. Fit it again on all the rows."
              .formatted(KeptRows.MOST_VALUES));
    }
    return data.with(recipe.record().followedBy(data.trajectories(), recipe.interval()));
  }

  private static Measurements checked(Measurements data, FittedModel model) {
    if (!Problem.of(data.trajectories()).isEven() && !model.surrogate().isContinuous()) {
      throw new InvalidInputException(
          data.source()
              + ": the rows are uneven, and the model is a map, which can go on learning only from even ones.");
    }
    return data;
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
