package org.rafda.forecasting.internal.baselines;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.surrogates.LinearModel;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/**
 * A linear autoregression, whose settings are chosen by held-out forecasts where none are given.
 */
public record Autoregression(
    @Setting(
            help = "The number of past rows in the regression; chosen if absent",
            min = 1,
            max = 512)
        Optional<Integer> order,
    @Setting(
            help =
                "Whether a column depends on the past of all, not just its own; chosen if absent")
        Optional<Boolean> joint)
    implements TunedLearner {
  /** Several lie just above the usual seasons: 7, 12, 24, 48, 52, 96, 168 and 365 rows. */
  private static final List<Integer> ORDERS =
      List.of(1, 2, 3, 4, 6, 8, 13, 18, 26, 36, 54, 72, 104, 176, 256, 384);

  private static final List<Double> SHRINKAGES = List.of(0.0, 0.03, 1.0);

  /** The most entries in the normal equations of all the columns together. */
  private static final int MOST_PRODUCTS = 400 * 400;

  @Override
  public String subject() {
    return "an autoregression" + order.map(rows -> " of order " + rows).orElse("");
  }

  /** Returns the mean of the best few regressions, unless none can be fitted. */
  @Override
  public Optional<Candidate> choose(Validation validation) {
    List<Recipe> recipes = new ArrayList<>();
    List<Boolean> either = validation.variables() > 1 ? List.of(false, true) : List.of(false);
    // A column that sees only its own past would not see the inputs.
    Optional<Boolean> coupling = validation.inputs() > 0 ? Optional.of(true) : joint;
    for (boolean coupled : coupling.map(List::of).orElse(either)) {
      for (int lags : order.map(List::of).orElse(ORDERS)) {
        if (order.isPresent() || suits(validation, lags, coupled)) {
          List<Recipe> shrunk = SHRINKAGES.stream().map(by -> recipe(lags, coupled, by)).toList();
          recipes.addAll(validation.withAndWithoutBridges(shrunk));
        }
      }
    }
    return Tuning.meanOfBest(recipes, validation).map(mean -> Stability.guarded(mean, validation));
  }

  private static boolean suits(Validation validation, int order, boolean joint) {
    long variables = (long) validation.variables() + validation.inputs();
    long inputs = joint ? order * variables : order;
    boolean affordable = inputs * order * variables <= MOST_PRODUCTS;
    boolean determined = 2 * inputs + order + 2 <= validation.fewestRows();
    return inputs == 1 || (affordable && determined && order <= validation.longestWindow());
  }

  private static Recipe recipe(int order, boolean joint, double pull) {
    return new Recipe(
        "order " + order + (joint ? " on all columns" : ""),
        InputsAsColumns.around(run -> LinearModel.fit(run.trajectories(), order, joint, pull)));
  }
}
