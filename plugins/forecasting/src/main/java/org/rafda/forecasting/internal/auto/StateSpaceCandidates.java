package org.rafda.forecasting.internal.auto;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rafda.api.DivergenceException;
import org.rafda.api.Geometry;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.forecasting.internal.calibration.Start;
import org.rafda.learning.internal.forms.SkipForm;
import org.rafda.learning.internal.variational.VariationalFit;
import org.rafda.paper.internal.features.TanhMap;
import org.rafda.statespace.features.PolynomialFeatures;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;
import org.rafda.statespace.validation.ValidationFold;

/**
 * The candidates that estimate the true states as well as the weights, so that noise does not bias
 * them. Each is searched for once, on a short record, and every later fit starts from its weights.
 */
final class StateSpaceCandidates {
  static final String FIELD = "variational";
  private static final String LATENT = "latent";

  /** The most rows for a search. */
  private static final int MOST_ROWS = 2500;

  /** The most weights, whose square sets the cost, and the most terms for any one column. */
  private static final int MOST_WEIGHTS = 500;

  private static final int MOST_TERMS = 130;

  /** The random features for a field with hidden variables. */
  private static final int LATENT_TERMS = 60;

  /** A row tells of no flow if the next differs from it by more than this share of the variance. */
  private static final double COARSE = 0.7;

  private final Race race;
  private final Validation validation;
  private final Recipes recipes;
  private final Training trial;
  private final Map<Candidate, VariationalFit> fits = new LinkedHashMap<>();

  /** Those whose sites share their weights. */
  private final List<Candidate> shared = new ArrayList<>();

  StateSpaceCandidates(Race race, Recipes recipes) {
    this.race = race;
    this.recipes = recipes;
    validation = race.validation();
    trial =
        validation
            .training()
            .quiet()
            .withTrajectories(Rows.last(validation.folds().get(0).rows(), MOST_ROWS));
  }

  /** Tries the fields of few terms, which are cheap. */
  void tryLaws() {
    int terms = Math.min(MOST_TERMS, MOST_WEIGHTS / validation.variables());
    if (terms > validation.variables()) {
      attempt(FIELD, () -> VariationalFit.ofLaw(tanh(terms), new SkipForm(), trial));
    }
  }

  /**
   * Tries a field whose sites share a few terms. They multiply its examples, so it needs few rows.
   */
  void tryLaw(String family, String where, int terms, ModelForm form, Geometry geometry) {
    Training placed = trial.withProblem(trial.problem().withGeometry(geometry));
    attempt(
            family,
            fit -> scored(fit, " " + where, MOST_ROWS),
            () -> VariationalFit.ofLaw(tanh(terms), form, placed))
        .ifPresent(shared::add);
  }

  /**
   * Tries random features for a field that is within reach. If a model with a memory then still
   * leads, the columns are not the whole state: it tries hidden variables, or a map on a few
   * delays.
   */
  void tryCostlyModels() {
    enrich(FIELD, fits.keySet().stream().filter(candidate -> !shared.contains(candidate)).toList());
    // Hidden variables may stand in for a driven law's higher terms, and then blow up at new
    // inputs.
    if (fits.containsKey(race.leader().candidate()) || validation.inputs() > 0) {
      return;
    }
    int state = validation.variables() + 2;
    if (isCoarse() || fits.isEmpty()) {
      tryNamed(List.of(FIELD));
    } else if (state * PolynomialFeatures.count(state, 2) <= MOST_WEIGHTS) {
      enrich(
          LATENT,
          attempt(LATENT, () -> VariationalFit.ofLatent(tanh(LATENT_TERMS), trial)).stream()
              .toList());
    }
  }

  private void enrich(String family, List<Candidate> candidates) {
    for (Candidate candidate : candidates) {
      VariationalFit fit = Objects.requireNonNull(fits.get(candidate));
      if (race.isWithinReach(candidate)
          && candidate.score() < race.baseline().score()
          && !fit.isExact()) {
        attempt(family, fit::enriched);
      }
    }
  }

  private boolean isCoarse() {
    return race.firstStepOfPersistence() > COARSE;
  }

  /** Tries learners with their own defaults, on whatever features and form the user gave. */
  void tryNamed(List<String> learners) {
    double[] noise = validation.noise();
    for (String name : learners) {
      recipes
          .named(name, noise)
          .flatMap(
              recipe ->
                  race.guarded(
                      name, () -> Optional.of(validation.attempt(recipe, trial.workers()))))
          .ifPresent(raw -> race.enter(name, Start.choose(validation, raw).candidate()));
    }
  }

  static FeatureMap tanh(int size) {
    return new TanhMap(new TanhMap.Settings(size, Optional.empty(), 1.5));
  }

  private Optional<Candidate> attempt(String family, Supplier<Optional<VariationalFit>> search) {
    return attempt(family, fit -> scored(fit, "", Integer.MAX_VALUE), search);
  }

  private Optional<Candidate> attempt(
      String family,
      Function<VariationalFit, Candidate> scored,
      Supplier<Optional<VariationalFit>> search) {
    Optional<Candidate> found = race.guarded(family, () -> search.get().map(scored));
    found.ifPresent(candidate -> race.enter(family, candidate));
    return found;
  }

  private Candidate scored(VariationalFit fit, String where, int mostRows) {
    Recipe.Timed again =
        rows ->
            fit.on(rows.withTrajectories(Rows.last(rows.trajectories(), mostRows)))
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
    Candidate candidate =
        Start.ofModel(
                validation,
                new Recipe(fit.name() + where, again),
                models,
                fit.noise(),
                fit.isExact())
            .candidate();
    fits.put(candidate, fit);
    if (fit.isExact()) {
      race.markExact(candidate);
    }
    return candidate;
  }
}
