package org.rafda.forecasting.internal.baselines;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.statespace.validation.Candidate;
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
    List<Candidate> best = validation.best(recipes, FINALISTS);
    return best.stream()
        .findFirst()
        .map(
            first ->
                Candidate.mean(
                    best.stream().filter(c -> c.score() <= TIE * first.score()).toList()));
  }

  /**
   * Tells the user what a search chooses, and learns that from all the rows.
   *
   * @throws InvalidInputException with the given words, if it finds nothing
   */
  static Surrogate learn(
      Training training,
      Function<Validation, Optional<Candidate>> search,
      String name,
      String failure) {
    Validation validation = Validation.rolling(training);
    Candidate chosen =
        search.apply(validation).orElseThrow(() -> new InvalidInputException(failure));
    training.findings().note(name + ": " + chosen.description() + ".");
    return validation.refit(chosen);
  }
}
