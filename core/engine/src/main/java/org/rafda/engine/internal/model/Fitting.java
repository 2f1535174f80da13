package org.rafda.engine.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rafda.api.DivergenceException;
import org.rafda.api.Problem;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.model.Forecaster;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.report.Findings;
import org.rafda.engine.CollectedFindings;
import org.rafda.engine.Progress;
import org.rafda.engine.internal.findings.EquationTables;
import org.rafda.engine.internal.yaml.Mapping;
import org.rafda.engine.internal.yaml.Mistakes;
import org.rafda.numerics.Dense;
import org.rafda.numerics.RandomStreams;
import org.rafda.numerics.ThreadTeam;
import org.rafda.numerics.Vectors;

/** Fits a model to measurements, or lets one go on learning. */
public final class Fitting {
  private static final int SHORT = 200;

  /** The share of the work that comes before a calibration. */
  private static final double LEARNING = 0.8;

  private final Environment environment;
  private final Findings findings;
  private final Mistakes mistakes;
  private final FitConfig config;

  /** Takes settings, and the mistakes met in reading them, which are reported with any others. */
  public Fitting(Environment environment, Mapping settings, Mistakes mistakes) {
    this.environment = environment;
    this.findings = environment.findings();
    this.mistakes = mistakes;
    this.config = new FitConfig(environment.registry(), settings, mistakes);
  }

  /** Learns a surrogate and calibrates its forecasts. */
  public FittedModel fit(Measurements given) {
    Measurements chosen = new FitColumns(config, findings).of(given);
    findings.note("Learning " + chosen.describe() + ".");
    Optional<Mask> mask = Mask.of(chosen, findings);
    Measurements measured = mask.map(points -> chosen.map(points::select)).orElse(chosen);
    Encoding.Prepared rows = Encoding.prepare(measured, mask, choices(measured), findings);
    Problem problem = config.check(rows);
    mistakes.warnings().forEach(findings::warn);
    try (ThreadTeam team = ThreadTeam.of(environment.threads())) {
      Training training = training(rows, problem, 1, LEARNING).withWorkers(team);
      CollectedFindings learned = CollectedFindings.warningsOf(findings);
      Training shown = config.takesRowsAsMeasured() ? asMeasured(training, given) : training;
      Surrogate surrogate = config.learner().learn(shown.withFindings(learned));
      requireFinite(surrogate, training);
      Forecaster forecaster = calibrate(surrogate, training);
      Provenance recipe =
          new Provenance(
              config.yaml(problem),
              config.plugins(),
              config.settings().seed(),
              problem.isEven() ? measured.interval() : problem.interval(),
              measured.rows(),
              0,
              measured.opening(),
              learned.warnings(),
              kept(rows.data()));
      return new FittedModel(surrogate, forecaster, rows.encoding(), recipe, FileReading.of(given));
    }
  }

  private Encoding.Choices choices(Measurements data) {
    FitSettings settings = config.settings();
    boolean asMeasured = config.takesRowsAsMeasured();
    // A stated noise says itself what is far out, and a short record has no usual step to go by.
    boolean trusted =
        asMeasured && (data.rows() <= SHORT || settings.observations().errors().isPresent());
    return new Encoding.Choices(
        data.options().over(config.reading()),
        settings.standardise(),
        settings.outliers().map(FitSettings.Treatment.KEEP::equals).orElse(trusted),
        asMeasured ? 1 : Measurements.FEWEST_VALUES);
  }

  /** Returns a run that has the trials' labels, and the sizes of the noise as its last inputs. */
  private Training asMeasured(Training training, Measurements given) {
    List<String> sizes = config.sizeColumns();
    List<String> inputs =
        Stream.concat(training.problem().inputs().stream(), sizes.stream()).distinct().toList();
    List<Series> sized = new ArrayList<>(training.trajectories());
    for (int k = 0; k < sized.size() && !sizes.isEmpty(); k++) {
      Series rows = sized.get(k);
      double[][] values = Dense.ofRows(rows.variables(), rows::column);
      Series whole = given.trajectories().get(k).withInputs(inputs);
      sized.set(k, whole.withValues(values).withInterval(rows.interval()));
    }
    Problem problem = training.problem().withInputs(inputs).withTrials(given.labels().trials());
    return training.withTrajectories(sized).withProblem(problem);
  }

  /**
   * Goes on learning, with the settings and the scaling of the first fit. The calibration stays
   * too, unless the learner starts again from all the rows.
   */
  public static FittedModel update(FittedModel model, Measurements given, Environment environment) {
    Mistakes mistakes = new Mistakes();
    return new Fitting(environment, model.recipe().settings(mistakes), mistakes)
        .update(model, given);
  }

  private FittedModel update(FittedModel model, Measurements given) {
    Provenance recipe = model.recipe();
    Measurements own = new LaterRows(model, findings).own(given);
    findings.note("Learning " + own.describe() + ", after " + recipe.rows() + " earlier rows.");
    Measurements data = Outliers.without(model.encoding().outliers().in(own), own, findings);
    Learner learner = config.learner();
    boolean again = learner.relearns();
    boolean repeated = data.opening() == recipe.opening();
    // Rows that begin as the first fit's did, and are no fewer than all so far, take their place.
    boolean replacing = again && repeated && data.rows() >= recipe.rows();
    Measurements all = again && !replacing ? recipe.record().followedBy(data) : data;
    if (repeated && !replacing) {
      findings.warn(
          data.source()
              + " starts with the rows that the model was fitted on, which now count twice. Give only the new ones, as with --rows FIRST:.");
    }
    Encoding.Prepared rows = new Encoding.Prepared(model.encoding().widenedBy(data), all);
    Problem problem = config.check(rows);
    if (!again && !problem.isEven() && !model.surrogate().isContinuous()) {
      throw data.error(
          "the rows are uneven, and the model is a map, which can go on learning only from even ones.");
    }
    try (ThreadTeam team = ThreadTeam.of(environment.threads())) {
      Training training =
          training(rows, problem, recipe.updates() + 2L, again ? LEARNING : 1).withWorkers(team);
      Surrogate surrogate =
          again ? learner.learn(training) : learner.update(model.surrogate(), training);
      requireFinite(surrogate, training);
      Forecaster forecaster = again ? calibrate(surrogate, training) : model.forecaster();
      Provenance updated = recipe.updated(all.rows() + (again ? 0 : recipe.rows()), kept(all));
      return new FittedModel(surrogate, forecaster, rows.encoding(), updated, model.reading());
    }
  }

  /**
   * Each round of learning is a realisation of its own, so that no random draw is used twice.
   *
   * @param share that of the whole work which it is
   */
  private Training training(Encoding.Prepared rows, Problem problem, long round, double share) {
    Encoding encoding = rows.encoding();
    Measurements encoded =
        rows.data().map(each -> encoding.encode(each).withInterval(problem.interval()));
    RandomSource random = RandomStreams.of(config.settings().seed(), round);
    return Training.of(encoding.encode(problem), encoded.trajectories(), random)
        .withFindings(findings)
        .withProgress(done -> environment.progress().advanced(share * done));
  }

  private Forecaster calibrate(Surrogate surrogate, Training training) {
    EquationTables.report(surrogate, training.problem(), findings);
    Progress progress = environment.progress();
    Training rest =
        training.withProgress(done -> progress.advanced(LEARNING + (1 - LEARNING) * done));
    Forecaster forecaster = config.calibration().calibrate(surrogate, config.learner(), rest);
    progress.advanced(1);
    return forecaster;
  }

  private KeptRows kept(Measurements data) {
    return config.learner().relearns() ? KeptRows.of(data) : KeptRows.NONE;
  }

  /** Whichever plugin learned it, a surrogate that cannot take one step is never kept. */
  private static void requireFinite(Surrogate surrogate, Training training) {
    Measurements whole = Measurements.of(training.trajectories()).map(Series::withoutInputs);
    double[] typical = Vectors.of(whole.names().size(), v -> whole.values(v).findFirst().orElse(0));
    Series rows =
        Series.of(Dense.ofRows(surrogate.window() + 1, row -> typical))
            .withColumns(whole.names())
            .withInputs(training.problem().inputs())
            .withInterval(whole.interval())
            .startingAt(whole.trajectories().get(0).time(0));
    if (!Dense.isFinite(ForecastOrigin.steps(surrogate, rows, rows.slice(0, 2)))) {
      throw new DivergenceException(
          training.problem().rows(),
          "the learned model gives values that are not finite",
          "set standardise: true, or regularise it more");
    }
  }
}
