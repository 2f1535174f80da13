package com.example.rafda;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.rafda.api.InvalidInputException;
import org.rafda.api.Series;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.series.Windows;

/** Fits a {@link ThresholdModel} by least squares, over the weights and the threshold together. */
public final class ThresholdLearner implements Learner {
  /** The size of the model. */
  public record Settings(
      @Setting(
              help = "The number of past rows in each regression",
              defaultValue = "2",
              min = 1,
              max = 100)
          int order) {}

  /** The least share of the rows in each regime. */
  private static final double FEWEST = 0.1;

  private final int order;

  @Inject
  ThresholdLearner(Settings settings) {
    order = settings.order();
  }

  @Override
  public Surrogate learn(Training training) {
    int variables = training.problem().variables();
    int newest = (order - 1) * variables;
    List<double[]> examples = new ArrayList<>();
    for (Series rows : training.trajectories()) {
      for (int end : Windows.completeEnds(rows, order + 1)) {
        examples.add(rows.state(end, order + 1));
      }
    }
    examples.sort(Comparator.comparingDouble(example -> example[newest]));

    // The examples pass one by one from the upper regime to the lower.
    Regression below = new Regression(order * variables, variables);
    Regression above = new Regression(order * variables, variables);
    examples.forEach(example -> above.add(example, 1));
    Optional<Surrogate> best = Optional.empty();
    double least = Double.POSITIVE_INFINITY;
    for (int n = 1; n < (1 - FEWEST) * examples.size(); n++) {
      below.add(examples.get(n - 1), 1);
      above.add(examples.get(n - 1), -1);
      double lower = examples.get(n - 1)[newest];
      double upper = examples.get(n)[newest];
      double[][][] weights = new double[2][variables][];
      if (n > FEWEST * examples.size() && lower < upper) {
        double squares = below.solve(weights[0]) + above.solve(weights[1]);
        if (squares < least) {
          least = squares;
          best = Optional.of(new ThresholdModel((lower + upper) / 2, weights));
        }
      }
    }
    return best.orElseThrow(
        () -> new InvalidInputException("too few rows for two regimes of order " + order));
  }
}
