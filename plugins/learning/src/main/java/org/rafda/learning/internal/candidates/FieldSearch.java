package org.rafda.learning.internal.candidates;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.rafda.api.DivergenceException;
import org.rafda.api.Grid;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.api.report.Findings;
import org.rafda.learning.internal.forms.LocalForm;
import org.rafda.learning.internal.forms.SkipForm;
import org.rafda.learning.internal.variational.VariationalFit;
import org.rafda.statespace.NoiseShape;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.search.Entry;
import org.rafda.statespace.search.GivenParts;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.search.Stage;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.start.Start;
import org.rafda.statespace.start.StartFilter;
import org.rafda.statespace.surrogates.LinearModel;
import org.rafda.statespace.surrogates.Logarithm;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;
import org.rafda.statespace.validation.ValidationFold;

/**
 * The vector fields of one search. Each is searched for once, on a short record, and every later
 * fit starts from its weights.
 */
final class FieldSearch {
  private static final String TANH = "standard:tanh";
  private static final String LEARNER = "standard:variational";

  /** The most rows for a search. */
  private static final int MOST_ROWS = 2500;

  /** A law of the lattice needs the first radius; a differential equation gains from the second. */
  private static final List<Integer> RADII = List.of(2, 4);

  /** The terms for a field with hidden variables, and the fewest for one that sites share. */
  private static final int FEW_TERMS = 60;

  /** A row tells of no flow if the next differs from it by more than this share of the variance. */
  private static final double COARSE = 0.7;

  private final Search search;
  private final Validation validation;
  private final LearnerFactory factory;
  private final GivenParts given;
  private final Training trial;
  private final Logarithm plain;
  private final Map<Candidate, Field> fits = new HashMap<>();
  private final Set<String> told = new HashSet<>();

  /** A fit to the columns as a transform shows them. */
  private record Field(VariationalFit fit, Logarithm sensor) {}

  FieldSearch(Search search, LearnerFactory factory) {
    this.search = search;
    this.factory = factory;
    given = new GivenParts(factory, TANH, "standard:delay");
    validation = search.validation();
    plain = Logarithm.none(validation.variables());
    trial =
        validation
            .training()
            .quiet()
            .withTrajectories(Rows.last(validation.folds().get(0).rows(), MOST_ROWS));
  }

  void plan() {
    if (!given.isEmpty()) {
      ifWorthTheCost(() -> given.tryLearner(LEARNER, search));
      return;
    }
    // The cost of estimating the states grows as the cube of the columns.
    for (Grid grid :
        search.grid().filter(it -> it.columns() <= StartFilter.LARGEST_STATE).stream().toList()) {
      RADII.forEach(radius -> search.later(Stage.LOCAL_LAWS, "local", () -> tryLaw(grid, radius)));
    }
    int terms = GivenParts.affordable(trial.problem());
    // With fewer terms than a quadratic has, a field costs the most and finds the least.
    if (terms < PolynomialFeatures.count(validation.variables(), 2)) {
      return;
    }
    // Noise may grow with the reading though the law is simplest in the readings, so both are
    // tried.
    Logarithm likeliest = Logarithm.likeliest(trial);
    List<Logarithm> sensors = likeliest.isNone() ? List.of(plain) : List.of(likeliest, plain);
    List<Candidate> laws = new ArrayList<>();
    for (Logarithm sensor : sensors) {
      search.later(
          Stage.LAWS,
          () ->
              enter(VariationalFit.ofLaw(tanh(terms), new SkipForm(), shown(sensor, trial)), sensor)
                  .ifPresent(laws::add));
    }
    ifWorthTheCost(() -> laws.forEach(this::enrich));
    sensors.forEach(sensor -> ifWorthTheCost(() -> tryMemory(sensor)));
  }

  private static Training shown(Logarithm sensor, Training rows) {
    return sensor.isNone() ? rows : sensor.apply(rows);
  }

  /**
   * Costly models can gain little while a linear baseline leads the regressions. But those cannot
   * use uneven times, and so say little of such rows.
   */
  private void ifWorthTheCost(Runnable work) {
    search.later(
        Stage.STATE_ESTIMATION,
        () -> {
          boolean hasRival =
              search.entries().stream()
                  .anyMatch(
                      it ->
                          !it.isBaseline() && !it.isLinear() && !fits.containsKey(it.candidate()));
          if (!search.leader().isLinear() || !hasRival || !trial.problem().isEven()) {
            work.run();
          }
        });
  }

  /**
   * Tries a field whose sites share a few terms. They multiply its examples, so it needs few rows.
   */
  private void tryLaw(Grid grid, int radius) {
    if (radius > LocalForm.widestRadius(grid)) {
      return;
    }
    LocalForm form = new LocalForm(new LocalForm.Settings(radius, true));
    Training placed = trial.withProblem(trial.problem().withGeometry(grid));
    double terms =
        PolynomialFeatures.count(form.wire(placed.problem()).inputs() + 2 * validation.inputs(), 2);
    if (terms <= GivenParts.MOST_TERMS) {
      VariationalFit.ofLaw(tanh((int) Math.max(FEW_TERMS, terms)), form, placed)
          .ifPresent(fit -> enter(fit, plain, " " + GivenParts.describe(grid, radius), MOST_ROWS));
    }
  }

  /** Tries random features for a field that is within reach. */
  private void enrich(Candidate candidate) {
    Field field = Objects.requireNonNull(fits.get(candidate));
    if (search.isWithinReach(candidate)
        && candidate.score() < search.baseline().score()
        && !field.fit.isExact()) {
      enter(field.fit.enriched(), field.sensor);
    }
  }

  /**
   * If a model with a memory still leads, the columns are not the whole state. This then tries
   * hidden variables, or a map on a few delays.
   */
  private void tryMemory(Logarithm sensor) {
    // Hidden variables may stand in for a driven law's higher terms, and then blow up at new
    // inputs.
    if (fits.containsKey(search.leader().candidate()) || validation.inputs() > 0) {
      return;
    }
    int state = validation.variables() + 2;
    if (fits.isEmpty() || isCoarse()) {
      if (sensor.isNone()) {
        given.tryLearner(LEARNER, search);
      }
    } else if (state * PolynomialFeatures.count(state, 2) <= GivenParts.MOST_WEIGHTS) {
      search.later(
          Stage.STATE_ESTIMATION,
          "latent",
          () ->
              enter(VariationalFit.ofLatent(tanh(FEW_TERMS), shown(sensor, trial)), sensor)
                  .ifPresent(this::enrich));
    }
  }

  private boolean isCoarse() {
    Recipe lastRow = new Recipe("", rows -> LinearModel.persistence(validation.variables()));
    return validation.attempt(lastRow, trial.workers()).errors().scoreAt(0) > COARSE;
  }

  private FeatureMap tanh(int size) {
    return factory.component(
        Kind.FEATURES,
        Map.of("features.type", TANH, "features.size", size, "features.b", 1.5),
        FeatureMap.class);
  }

  private Optional<Candidate> enter(Optional<VariationalFit> found, Logarithm sensor) {
    return found.map(fit -> enter(fit, sensor, "", Integer.MAX_VALUE));
  }

  private Candidate enter(VariationalFit fit, Logarithm sensor, String where, int mostRows) {
    Recipe.Timed again =
        rows ->
            fit.on(shown(sensor, rows.withTrajectories(Rows.last(rows.trajectories(), mostRows))))
                .orElseThrow(
                    () ->
                        new DivergenceException(
                            1, fit.name() + " lost the later rows", "try another seed"))
                .model();
    List<Surrogate> models = new ArrayList<>();
    for (ValidationFold fold : validation.folds()) {
      models.add(
          Rows.count(fold.rows()) == trial.problem().rows()
              ? fit.model()
              : again.learn(trial.withTrajectories(fold.rows())));
    }
    Recipe recipe =
        new Recipe(fit.name() + where + (sensor.isNone() ? "" : " on logarithms"), again);
    Candidate candidate =
        Start.ofModel(validation, recipe, models, sensor::around, fit.noise(), fit.isExact());
    fits.put(candidate, new Field(fit, sensor));
    if (candidate.score() < search.leader().score()) {
      tell(fit.noise().shape(), sensor);
    }
    search.enter(
        new Entry(search.family(), fit.isExact() ? Entry.Role.LAW : Entry.Role.MODEL, candidate));
    return candidate;
  }

  /** Says once what a model that takes the lead has found of the noise. */
  private void tell(NoiseShape shape, Logarithm sensor) {
    Findings findings = validation.training().findings();
    if (!sensor.isNone() && told.add("sensor")) {
      findings.note(
          sensor
              .logged()
              .mapToObj(trial.problem().columns()::get)
              .collect(
                  Collectors.joining(
                      ", ",
                      "The noise grows with the reading, so a model was learned on the logarithms of ",
                      ".")));
    }
    if (!shape.isWhite() && told.add("shape")) {
      findings.note("The rows are likeliest with " + shape + ".");
    }
  }
}
