package org.rafda.forecasting.internal.auto;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rafda.api.Covariance;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.forecasting.internal.baselines.GaussianProcess;
import org.rafda.forecasting.internal.baselines.Scoreboard;
import org.rafda.statespace.learning.ManyColumns;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.surrogates.AffineTransform;
import org.rafda.statespace.validation.Recipe;

/** Turns the search's choices into learners. Whatever the user gave takes the place of a choice. */
final class Recipes {
  static final String RIDGE = "ridge";
  static final String ESN = "esn";

  /** The learners that take the rows as they are, and whose settings the race searches. */
  static final List<String> REGRESSIONS = List.of(RIDGE, ESN, GaussianProcess.NAME);

  /** The number of features with which settings are screened. */
  static final int SMALL = 300;

  /** The number of features in a model that may be kept. */
  static final int LARGE = 1000;

  /** The number for a model that gained much from the last enlargement. */
  static final int LARGEST = 2000;

  /** Input noise needs about this many draws to average out, so shorter records are repeated. */
  private static final int DRAWS = 2000;

  private static final int MOST_REPEATS = 8;

  /** The most rows, counted back from the end, for a learner that also estimates the states. */
  private static final int MOST_STATES = 4000;

  /** The most weights for such a learner, whose cost grows as their square. */
  private static final int MOST_WEIGHTS = 450;

  /**
   * The inputs that such a learner is given, by delays, where there are fewer than three columns.
   */
  private static final int EMBEDDING = 4;

  private final LearnerFactory factory;
  private final Auto.Settings settings;
  private final Problem problem;
  private final Map<String, Object> given = new TreeMap<>();

  Recipes(LearnerFactory factory, Auto.Settings settings, Problem problem) {
    this.factory = factory;
    this.settings = settings;
    this.problem = problem;
    given.putAll(factory.given());
    given.keySet().removeIf(path -> path.startsWith("learner"));
  }

  /** Tells whether the user gave a setting this value. */
  boolean isGiven(String path, String value) {
    return value.equals(given.get(path));
  }

  /** Tells whether the user left the features and the form to be chosen. */
  boolean isFree() {
    return given.isEmpty();
  }

  private boolean isTanh() {
    return given.getOrDefault("features.type", "tanh").equals("tanh");
  }

  private boolean isDelay() {
    return given.getOrDefault("model.type", "delay").equals("delay");
  }

  /** Returns the window, if the user gave one or a form that has none to choose. */
  Optional<Integer> window() {
    return isDelay() ? number("model.window") : Optional.of(1);
  }

  /** Tells whether the features' scale is left to the search. */
  boolean choosesScale() {
    return isTanh() && !given.containsKey("features.w");
  }

  /** Returns the most features that a model will have, as far as is known. */
  int largestSize() {
    return number("features.size").orElse(LARGEST);
  }

  private Optional<Integer> number(String path) {
    return given.get(path) instanceof Number value
        ? Optional.of(value.intValue())
        : Optional.empty();
  }

  /**
   * Builds each learner once, so that the user's mistakes are not taken for poor candidates.
   *
   * @throws InvalidInputException if the given settings or the learners' names are invalid
   */
  void check() {
    Map<String, Object> chosen = shape(1, SMALL);
    Problem noisy = problem.withNoise(Covariance.scalar(problem.variables(), 1));
    for (String learner : settings.learners()) {
      if (learner.equals(StateSpaceCandidates.FIELD) && ManyColumns.areTooMany(problem)) {
        continue; // It is given fewer columns, or is left out of the race.
      }
      chosen.put("learner.type", learner);
      factory.create(chosen, REGRESSIONS.contains(learner) ? noisy.withEvenRows() : noisy);
    }
  }

  /** Returns the settings of the features and the form. */
  private Map<String, Object> shape(int window, int size) {
    Map<String, Object> chosen = new TreeMap<>();
    if (isTanh()) {
      chosen.putAll(Map.of("features.type", "tanh", "features.size", size));
    }
    if (isDelay()) {
      chosen.putAll(Map.of("model.type", "delay", "model.window", window));
    }
    chosen.putAll(given);
    return chosen;
  }

  /**
   * Returns a ridge regression.
   *
   * @param draw names the random features
   */
  Recipe ridge(Choice choice, int size, String draw) {
    Map<String, Object> chosen = shape(choice.window(), size);
    if (isTanh()) {
      chosen.putIfAbsent(
          "features.w", choice.scale() / Math.sqrt(choice.window() * (double) problem.variables()));
      chosen.putIfAbsent("features.b", 1.0);
    }
    chosen.putAll(
        Map.of(
            "learner.type",
            RIDGE,
            "learner.compress",
            false,
            "learner.input-noise",
            choice.inputNoise()));
    Learner learner =
        AffineTransform.standardising(
            training -> learnRidge(chosen, choice, drawn(training, draw)));
    String description =
        describe(chosen)
            + ", input noise "
            + choice.inputNoise()
            + settings
                .beta()
                .map(beta -> ", beta " + beta)
                .orElse(String.format(Locale.ROOT, ", beta %.0e a row", choice.penalty()));
    Recipe recipe = new Recipe(description, learner).differenced(choice.differenced());
    return choice.bridged() ? recipe.bridged() : recipe;
  }

  private Surrogate learnRidge(Map<String, Object> chosen, Choice choice, Training training) {
    long rows = training.problem().rows();
    int repeats =
        choice.inputNoise() > 0 ? (int) Math.max(1, Math.min(MOST_REPEATS, DRAWS / rows)) : 1;
    List<Series> repeated =
        Collections.nCopies(repeats, training.trajectories()).stream()
            .flatMap(List::stream)
            .toList();
    Training run = training.withTrajectories(repeated);
    Map<String, Object> all = new TreeMap<>(chosen);
    all.put("learner.beta", repeats * settings.beta().orElse(choice.penalty() * rows));
    return factory.create(all, run.problem()).learn(run);
  }

  /** Returns a learner that models the noise, with its own defaults, if it can be afforded. */
  Optional<Recipe> named(String name, double[] noise) {
    int variables = problem.variables();
    int window =
        window().orElse(variables > (problem.isEven() ? 2 : 1) ? 1 : EMBEDDING / variables);
    int size = Math.min(SMALL / 2, MOST_WEIGHTS / variables);
    if (isFree() && size <= 2 * variables * window) {
      return Optional.empty();
    }
    Map<String, Object> chosen = shape(window, Math.max(size, 2 * variables));
    chosen.put("learner.type", name);
    Learner learner =
        AffineTransform.standardising(
            run -> factory.create(chosen, run.problem()).learn(drawn(run, name)));
    Recipe.Timed recentRows =
        training -> {
          Problem known = training.problem();
          boolean positive =
              known
                  .noise()
                  .filter(n -> IntStream.range(0, n.size()).allMatch(v -> n.variance(v) > 0))
                  .isPresent();
          Problem noisy = positive ? known : known.withNoise(Covariance.diagonal(noise));
          List<Series> recent = Rows.last(training.trajectories(), MOST_STATES);
          return learner.learn(training.withProblem(noisy).withTrajectories(recent));
        };
    return Optional.of(
        new Recipe(
            describe(chosen), window == 1 ? recentRows : training -> recentRows.learn(training)));
  }

  private static Training drawn(Training training, String draw) {
    return training.withRandom(training.random().child(draw));
  }

  private static String describe(Map<String, Object> chosen) {
    StringBuilder words = new StringBuilder().append(chosen.get("learner.type"));
    words
        .append(", ")
        .append(
            chosen.containsKey("model.window")
                ? "window " + chosen.get("model.window")
                : chosen.get("model.type"));
    words
        .append(", ")
        .append(chosen.containsKey("features.size") ? chosen.get("features.size") + " " : "");
    words.append(chosen.get("features.type")).append(" features");
    if (chosen.get("features.w") instanceof Number w) {
      words.append(", w ").append(Scoreboard.figure(w.doubleValue()));
    }
    return words.toString();
  }
}
