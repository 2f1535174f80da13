package org.rafda.forecasting.internal.baselines;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Errors;
import org.rafda.statespace.validation.GridSearch;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/**
 * What the families of models have in common when they choose their settings by held-out forecasts.
 */
public final class Tuning {
  /** With fewer rows to learn from, a flexible model can only win by luck. */
  public static final int FEWEST_ROWS = 30;

  /** The settings that a local search may try. */
  public static final int BUDGET = 26;

  /** The best settings, which are tried at full size, or averaged. */
  public static final int FINALISTS = 5;

  private static final List<Integer> WINDOWS = List.of(1, 2, 4, 8, 16, 32, 64, 96, 160);

  /** The most values in a window. */
  private static final int MOST_INPUTS = 200;

  /** Held-out scores this close are a tie, and the mean of the tied is safer than any one. */
  private static final double TIE = 1.15;

  private Tuning() {}

  /** Returns the windows to try on rows of so many values. */
  public static List<Integer> windows(Validation validation, int width) {
    int longest = Math.min(validation.longestWindow(), MOST_INPUTS / width);
    return WINDOWS.stream().filter(window -> window == 1 || window <= longest).toList();
  }

  /** Returns the mean of the recipes that tie for the lead, unless none can be fitted. */
  public static Optional<Candidate> meanOfBest(List<Recipe> recipes, Validation validation) {
    return meanOfTied(validation.best(recipes, FINALISTS), Errors::score, TIE);
  }

  /** Returns the mean of the candidates whose errors are within a factor of the first's. */
  static Optional<Candidate> meanOfTied(
      List<Candidate> best, ToDoubleFunction<Errors> measure, double factor) {
    if (best.isEmpty()) {
      return Optional.empty();
    }
    double limit = factor * measure.applyAsDouble(best.get(0).errors());
    List<Candidate> tied =
        best.stream().filter(each -> !(measure.applyAsDouble(each.errors()) > limit)).toList();
    double[] weights = tied.stream().mapToDouble(each -> 1.0 / tied.size()).toArray();
    String words = "mean of " + tied.size() + ", led by " + tied.get(0).description();
    return Optional.of(tied.size() == 1 ? tied.get(0) : Candidate.mean(words, tied, weights));
  }

  /** Goes on with a search, and tries its best points by other recipes, given their ranks too. */
  static List<Candidate> finalists(
      Validation validation, GridSearch grid, BiFunction<List<Integer>, Integer, Recipe> recipes) {
    grid.descend(BUDGET);
    List<List<Integer>> best = grid.ranked(FINALISTS);
    return validation.best(
        best.stream().map(point -> recipes.apply(point, best.indexOf(point))).toList(), FINALISTS);
  }
}
