package org.rafda.forecasting.internal.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.rafda.api.RandomSource;
import org.rafda.api.Series;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.LearnerFactory;
import org.rafda.forecasting.internal.baselines.ScoreTable;
import org.rafda.forecasting.internal.baselines.Tuning;
import org.rafda.statespace.search.GivenParts;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.search.Stage;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.surrogates.AffineTransform;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.GridSearch;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/** Ridge regressions on random features of a window of rows: screened small, and then enlarged. */
record RidgeSearch(Search search, LearnerFactory factory, GivenParts given) {
  /** The number of features with which settings are screened. */
  static final int SMALL = 300;

  /** The number of features in a model that may be kept. One that leads may get twice as many. */
  private static final int LARGE = RidgeSource.MOST_FEATURES / 2;

  /** Input noise needs about this many draws to average out, so shorter records are repeated. */
  private static final int DRAWS = 2000;

  /** The range of a feature's weights, times the root of the number of inputs. */
  private static final List<Double> SCALES = List.of(0.2, 0.4, 0.8, 1.6, 3.2);

  private static final List<Double> INPUT_NOISES = List.of(0.0, 0.003, 0.01, 0.03, 0.1, 0.2, 0.4);
  private static final List<Double> PENALTIES = List.of(1e-11, 1e-9, 1e-7, 1e-5, 1e-3, 1e-1);

  /**
   * Indices of the scale, input noise and penalty that suit noisy chaos, clean chaos, and a random
   * process.
   */
  private static final int[][] STARTS = {{3, 4, 3}, {2, 0, 1}, {2, 3, 4}};

  /** Tries every window, set for each kind of data. */
  void screen() {
    Validation validation = search.validation();
    // The axis of a setting that the user gave has one value.
    int[] sizes = {
      given.leaveScale() ? SCALES.size() : 1,
      search.setting("input-noise").isEmpty() ? INPUT_NOISES.size() : 1,
      search.setting("beta").isEmpty() ? PENALTIES.size() : 1,
      windows().size(),
      Columns.drifting(validation.rows()).isEmpty() || given.window().isPresent() ? 1 : 2,
      validation.hasGaps() ? 2 : 1
    };
    GridSearch grid = new GridSearch(validation, sizes, point -> recipe(point, SMALL, 0));
    List<int[]> points = new ArrayList<>();
    for (int s = 0; s < STARTS.length; s++) {
      for (int window = 0; window < sizes[3]; window++) {
        // Differencing and bridging alternate, so that each is seen both ways from the start.
        points.add(
            new int[] {STARTS[s][0], STARTS[s][1], STARTS[s][2], window, (window + s) % 2, s % 2});
      }
    }
    int budget = search.setting("budget").orElseThrow().intValue();
    grid.visit(points, budget);
    for (Candidate first : grid.best().stream().toList()) {
      if (validation.inputs() == 0) {
        search.refine(first, () -> refine(grid, budget));
      } else {
        // No start is set up for inputs, so the first try says little of the reach with them.
        search.enter(first);
        search.later(Stage.REFINEMENT, () -> refine(grid, budget));
      }
    }
  }

  private List<Integer> windows() {
    Validation validation = search.validation();
    return given.window().map(List::of).orElse(Tuning.windows(validation, validation.variables()));
  }

  /**
   * Spends the rest of the budget near the best settings, and tries those with many features. If
   * one then leads it gets twice as many again, where there are rows enough to fix them.
   */
  private void refine(GridSearch grid, int budget) {
    Validation validation = search.validation();
    Optional<Candidate> first = grid.best();
    grid.descend(budget);
    grid.best().filter(best -> !best.equals(first.orElseThrow())).ifPresent(search::enter);
    if (search.leader().isLinear()) {
      return;
    }
    List<List<Integer>> points = grid.ranked(Tuning.FINALISTS);
    List<Recipe> large = points.stream().map(point -> recipe(point, LARGE, 1)).toList();
    validation.best(large, large.size()).forEach(search::enter);
    int leader = large.indexOf(search.leader().candidate().recipe());
    if (leader >= 0 && validation.fewestRows() >= 2 * LARGE && given.isEmpty()) {
      validation.attempt(recipe(points.get(leader), 2 * LARGE, 1)).ifPresent(search::enter);
    }
  }

  /** Returns the regression at a point of the grid, on a numbered draw of the random features. */
  private Recipe recipe(List<Integer> point, int size, int draw) {
    Validation validation = search.validation();
    int window = windows().get(point.get(3));
    double inputNoise =
        search.setting("input-noise").orElse(INPUT_NOISES.get(point.get(1))).doubleValue();
    double penalty = PENALTIES.get(point.get(2));
    Optional<Number> beta = search.setting("beta");
    Map<String, Object> chosen = given.settings(RidgeSource.RIDGE, window, size);
    if (given.leaveScale()) {
      double inputs = window * (double) validation.variables();
      chosen.put("features.w", SCALES.get(point.get(0)) / Math.sqrt(inputs));
    }
    chosen.putAll(Map.of("learner.compress", false, "learner.input-noise", inputNoise));
    Learner learner =
        training -> {
          long rows = training.problem().rows();
          int repeats = inputNoise > 0 ? (int) Math.max(1, DRAWS / rows) : 1;
          List<Series> repeated = new ArrayList<>();
          Collections.nCopies(repeats, training.trajectories()).forEach(repeated::addAll);
          RandomSource random = training.random().child("draw " + draw + " at " + point);
          Training run = training.withRandom(random).withTrajectories(repeated);
          Map<String, Object> all = new TreeMap<>(chosen);
          all.put("learner.beta", repeats * beta.orElse(penalty * rows).doubleValue());
          return factory.create(all, run.problem()).learn(run);
        };
    String description =
        GivenParts.describe(chosen)
            + (chosen.get("features.w") instanceof Number w
                ? ", w " + ScoreTable.figure(w.doubleValue())
                : "")
            + ", input noise %s, beta ".formatted(inputNoise)
            + beta.map(String::valueOf).orElse(String.format(Locale.ROOT, "%.0e a row", penalty));
    Recipe recipe =
        new Recipe(description, AffineTransform.standardising(learner))
            .differenced(point.get(4) == 0 ? Set.of() : Columns.drifting(validation.rows()));
    return point.get(5) == 0 && validation.hasGaps() ? recipe.bridged() : recipe;
  }
}
