package org.rafda.learning.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
import org.rafda.statespace.surrogates.Logarithm;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;
import org.rafda.statespace.validation.ValidationFold;

/**
 * The vector fields of one search, on the columns as a transform shows them. Each is searched for
 * once, on a short record, and every later fit starts from its weights.
 */
final class FieldSearch {
  private static final String LEARNER = "standard:variational";
  private static final String LOCAL = "local";
  private static final String TANH = "standard:tanh";

  /** The most rows for a search. */
  private static final int MOST_ROWS = 2500;

  /** A law of the lattice needs the first radius; a differential equation gains from the second. */
  private static final List<Integer> RADII = List.of(2, 4);

  /** The terms for a field with hidden variables, and the fewest for one that sites share. */
  private static final int FEW_TERMS = 60;

  /** A row tells of no flow if the next differs from it by more than this share of the variance. */
  private static final double COARSE = 0.7;

  private final Search search;
  private final LearnerFactory factory;
  private final GivenParts given;
  private final Logarithm sensor;
  private final Validation validation;
  private final Training trial;
  private boolean told;

  private FieldSearch(Search search, LearnerFactory factory, Logarithm sensor) {
    this.search = search;
    this.factory = factory;
    this.sensor = sensor;
    given = new GivenParts(factory);
    validation = search.validation();
    trial =
        validation
            .training()
            .quiet()
            .withTrajectories(Rows.last(validation.folds().get(0).rows(), MOST_ROWS));
  }

  /** Leaves each piece of work for its stage. */
  static void plan(Search search, LearnerFactory factory) {
    int columns = search.validation().variables();
    FieldSearch plain = new FieldSearch(search, factory, Logarithm.none(columns));
    if (!plain.given.isEmpty()) {
      plain.ifWorthTheCost(() -> plain.given.tryLearner(LEARNER, search));
      return;
    }
    // The cost of estimating the states grows as the cube of the columns.
    if (search.grid().isPresent() && columns <= StartFilter.LARGEST_STATE) {
      RADII.forEach(radius -> search.later(Stage.LOCAL_LAWS, LOCAL, () -> plain.tryLocal(radius)));
    }
    // With fewer terms than a quadratic has, a field costs the most and finds the least.
    if (GivenParts.affordable(columns) >= PolynomialFeatures.count(columns, 2)) {
      // Noise may grow with the reading though the law is simplest in the readings.
      Logarithm likeliest = Logarithm.likeliest(plain.trial);
      List<FieldSearch> all =
          likeliest.isNone()
              ? List.of(plain)
              : List.of(new FieldSearch(search, factory, likeliest), plain);
      all.forEach(fields -> search.later(Stage.LAWS, fields::tryLaw));
      // This follows what the laws leave for later.
      all.forEach(
          fields -> search.later(Stage.SCREENING, () -> fields.ifWorthTheCost(fields::tryMemory)));
    }
  }

  /**
   * Costly models can gain little while a linear one leads the regressions. But those cannot use
   * uneven times, and so say little of such rows.
   */
  private void ifWorthTheCost(Runnable work) {
    search.later(
        Stage.STATE_ESTIMATION,
        () -> {
          boolean hasRival =
              search.entries().stream()
                  .anyMatch(it -> !it.isBaseline() && !it.isLinear() && !isOwn(it));
          if (!search.leader().isLinear() || !hasRival || !trial.problem().isEven()) {
            work.run();
          }
        });
  }

  private boolean isOwn(Entry entry) {
    return entry.family().equals(search.family());
  }

  /** Tries a field whose sites share a few terms. They multiply its examples, so few rows do. */
  private void tryLocal(int radius) {
    Grid grid = search.grid().orElseThrow();
    if (radius > LocalForm.widestRadius(grid)) {
      return;
    }
    LocalForm form = new LocalForm(radius, true);
    Training placed = trial.withProblem(trial.problem().withGeometry(grid));
    double terms =
        PolynomialFeatures.count(form.wire(placed.problem()).inputs() + 2 * validation.inputs(), 2);
    if (terms <= GivenParts.affordable(1)) {
      VariationalFit.ofLaw(tanh((int) Math.max(FEW_TERMS, terms)), form, placed)
          .ifPresent(fit -> enter(fit, " " + GivenParts.describe(grid, radius), MOST_ROWS));
    }
  }

  private void tryLaw() {
    VariationalFit.ofLaw(
            tanh(GivenParts.affordable(validation.variables())), new SkipForm(), shown(trial))
        .map(this::enter)
        .ifPresent(this::ifWorthTheCost);
  }

  /**
   * If a model with a memory still leads, the columns are not the whole state. This then tries
   * hidden variables, or a map on a few delays.
   */
  private void tryMemory() {
    // Hidden variables may stand in for a driven law's higher terms, and blow up at new inputs.
    if (isOwn(search.leader())
        || search.leader().family().equals(LOCAL)
        || validation.inputs() > 0) {
      return;
    }
    int state = validation.variables() + 2;
    boolean coarse =
        search.entries().stream()
            .filter(it -> it.role() == Entry.Role.NAIVE)
            .allMatch(it -> it.candidate().errors().scoreAt(0) > COARSE);
    if (coarse || search.entries().stream().noneMatch(this::isOwn)) {
      if (sensor.isNone()) {
        given.tryLearner(LEARNER, search);
      }
    } else if (GivenParts.affordable(state) >= PolynomialFeatures.count(state, 2)) {
      search.later(
          Stage.STATE_ESTIMATION,
          "latent",
          () ->
              VariationalFit.ofLatent(tanh(FEW_TERMS), shown(trial))
                  .map(this::enter)
                  .ifPresent(Runnable::run));
    }
  }

  private FeatureMap tanh(int size) {
    return factory.component(
        Kind.FEATURES,
        Map.of("features.type", TANH, "features.size", size, "features.b", 1.5),
        FeatureMap.class);
  }

  private Training shown(Training rows) {
    return sensor.isNone() ? rows : sensor.apply(rows);
  }

  /** Enters a field, and returns the work that tries it with random features, if within reach. */
  private Runnable enter(VariationalFit fit) {
    String where = sensor.isNone() ? "" : " on logarithms";
    Candidate candidate = enter(fit, where, Integer.MAX_VALUE);
    return () -> {
      if (search.isWithinReach(candidate)
          && candidate.score() < search.baseline().score()
          && !fit.isExact()) {
        fit.enriched().ifPresent(richer -> enter(richer, where, Integer.MAX_VALUE));
      }
    };
  }

  private Candidate enter(VariationalFit fit, String where, int mostRows) {
    String lost = fit.name() + " lost the later rows";
    Recipe.Timed again =
        rows ->
            fit.on(shown(rows.withTrajectories(Rows.last(rows.trajectories(), mostRows))))
                .orElseThrow(() -> new DivergenceException(1, lost, "try another seed"))
                .model();
    List<Surrogate> models = new ArrayList<>();
    for (ValidationFold fold : validation.folds()) {
      Training rows = trial.withTrajectories(fold.rows());
      models.add(rows.problem().rows() == trial.problem().rows() ? fit.model() : again.learn(rows));
    }
    Recipe recipe = new Recipe(fit.name() + where, again);
    Candidate candidate =
        Start.ofModel(validation, recipe, models, sensor::around, fit.noise(), fit.isExact());
    if (candidate.score() < search.leader().score() && !told) {
      tell(fit.noise().shape(), validation.training().findings());
    }
    search.enter(
        new Entry(search.family(), fit.isExact() ? Entry.Role.LAW : Entry.Role.MODEL, candidate));
    return candidate;
  }

  /** Says what a model that takes the lead has found of the noise, if anything. */
  private void tell(NoiseShape shape, Findings findings) {
    told = !sensor.isNone() || !shape.isWhite();
    if (!sensor.isNone()) {
      List<String> names = sensor.logged().mapToObj(trial.problem().columns()::get).toList();
      findings.note(
          "The noise grows with the reading, so a model was learned on the logarithms of "
              + String.join(", ", names)
              + ".");
    }
    if (!shape.isWhite()) {
      findings.note("The rows are likeliest with " + shape + ".");
    }
  }
}
