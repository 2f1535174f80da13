package org.rafda.statespace.search;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.rafda.api.Covariance;
import org.rafda.api.Grid;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Problem;
import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.start.Start;
import org.rafda.statespace.surrogates.AffineTransform;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/** The features and the form as far as the user gave them. A search fills in the rest. */
public final class GivenParts {
  /** The most rows, counted back from the end, for a learner that also estimates the states. */
  private static final int MOST_STATES = 4000;

  /** The most weights for such a learner, whose square sets its cost, and for any one column. */
  private static final int MOST_WEIGHTS = 500;

  private static final int MOST_TERMS = 130;

  /** The inputs that delays make up, where the columns are too few. */
  private static final int EMBEDDING = 4;

  /** The parts that are filled in: features with a size and a scale w, and a form with a window. */
  private static final String FEATURES = "standard:tanh";

  private static final String FORM = "standard:delay";

  private final LearnerFactory factory;
  private final Map<String, Object> given;

  /** Reads what the user gave. */
  public GivenParts(LearnerFactory factory) {
    this.factory = factory;
    given = new TreeMap<>(factory.given());
    given.keySet().removeIf(path -> path.startsWith("learner"));
  }

  /** Tells whether the features and the form are both left to be chosen. */
  public boolean isEmpty() {
    return given.isEmpty();
  }

  /**
   * Returns the form, if its type is given.
   *
   * @throws InvalidInputException if its settings are invalid
   */
  public Optional<ModelForm> form() {
    return Optional.ofNullable(given.get("model.type"))
        .map(type -> factory.component(Kind.MODEL, given, ModelForm.class));
  }

  /** Tells whether the form shares its weights among sites, which modes would not have. */
  public boolean haveSites(Problem problem) {
    return form().filter(own -> own.wire(problem).sites() > 1).isPresent();
  }

  private boolean isOrMayBe(Kind kind, String name) {
    String type = String.valueOf(given.getOrDefault(kind.key() + ".type", name));
    return factory.qualified(kind, type).equals(Optional.of(name));
  }

  /** Returns the window, if the user gave one or a form that has none to choose. */
  public Optional<Integer> window() {
    return isOrMayBe(Kind.MODEL, FORM) ? number("model.window") : Optional.of(1);
  }

  /** Returns the number of features, if the user gave it. */
  public Optional<Integer> size() {
    return number("features.size");
  }

  /** Tells whether the features have a scale {@code w} that is left to the search. */
  public boolean leaveScale() {
    return isOrMayBe(Kind.FEATURES, FEATURES) && !given.containsKey("features.w");
  }

  private Optional<Integer> number(String path) {
    return given.get(path) instanceof Number value
        ? Optional.of(value.intValue())
        : Optional.empty();
  }

  /** Returns settings for {@link LearnerFactory#create}, where the user's take precedence. */
  public Map<String, Object> settings(String learner, int window, int size) {
    Map<String, Object> chosen = new TreeMap<>(Map.of("learner.type", learner));
    if (isOrMayBe(Kind.FEATURES, FEATURES)) {
      chosen.putAll(Map.of("features.type", FEATURES, "features.size", size));
    }
    if (isOrMayBe(Kind.MODEL, FORM)) {
      chosen.putAll(Map.of("model.type", FORM, "model.window", window));
    }
    chosen.putAll(given);
    return chosen;
  }

  /**
   * Builds a learner on these parts, so that the user's mistakes are not taken for poor candidates.
   *
   * @throws InvalidInputException if there is any
   */
  public void check(String learner, Problem problem) {
    factory.create(settings(learner, 1, 2 * problem.variables()), problem);
  }

  /**
   * Returns the features that a learner which estimates the states can afford for so many columns.
   */
  public static int affordable(int columns) {
    return Math.min(MOST_TERMS, MOST_WEIGHTS / columns);
  }

  /** Enters a learner with its own defaults, which is told the noise of the standardised rows. */
  public void tryLearner(String name, Search search) {
    Validation validation = search.validation();
    int columns = validation.variables();
    // Delays need even rows, which are interpolated only where a column has no other to go by.
    boolean delays = validation.training().problem().isEven() || columns == 1;
    int window = window().orElse(delays ? Math.max(1, EMBEDDING / columns) : 1);
    Map<String, Object> chosen = settings(name, window, Math.max(affordable(columns), 2 * columns));
    Learner learner =
        AffineTransform.standardising(run -> factory.create(chosen, run.problem()).learn(run));
    Covariance estimated = Covariance.diagonal(validation.noise());
    Recipe.Timed recentRows =
        run -> {
          Covariance noise = run.problem().noise().filter(n -> !n.isDiagonal()).orElse(estimated);
          return learner.learn(
              run.withProblem(run.problem().withNoise(noise))
                  .withTrajectories(Rows.last(run.trajectories(), MOST_STATES))
                  .withRandom(run.random().child(name)));
        };
    // A window needs even rows, which a recipe makes for any plain learner.
    Recipe recipe =
        new Recipe(describe(chosen), window == 1 ? recentRows : rows -> recentRows.learn(rows));
    Candidate raw = validation.attempt(recipe, validation.training().workers());
    search.enter(Start.choose(validation, raw).candidate());
  }

  /** Puts some {@link #settings} in words. */
  public static String describe(Map<String, Object> chosen) {
    Function<String, String> value = path -> String.valueOf(chosen.get(path)).replaceAll(".*:", "");
    return "%s, %s, %s%s features"
        .formatted(
            value.apply("learner.type"),
            chosen.containsKey("model.window")
                ? "window " + chosen.get("model.window")
                : value.apply("model.type"),
            chosen.containsKey("features.size") ? chosen.get("features.size") + " " : "",
            value.apply("features.type"));
  }

  /** Puts a stencil in words. */
  public static String describe(Grid grid, int radius) {
    String shape = grid.wraps(0) ? " on a ring" : " on a line";
    return "within radius " + radius + (grid.axes() == 2 ? "" : shape);
  }
}
