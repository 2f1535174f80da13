package com.example.rafda;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rafda.statespace.search.CandidateSource;
import org.rafda.statespace.search.Search;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/** Lets {@code fit} tune the threshold autoregression, and choose it where it is best. */
public final class ThresholdSource implements CandidateSource {
  /** The cost of a fit grows as the cube of the order times the columns. */
  private static final int MOST_INPUTS = 32;

  @Override
  public void screen(Search search) {
    Runnable further = () -> tryOrders(search, 3, 4, 6, 8).ifPresent(search::enter);
    tryOrders(search, 1, 2).ifPresent(first -> search.refine(first, further));
  }

  private static Optional<Candidate> tryOrders(Search search, int... orders) {
    Validation validation = search.validation();
    List<Recipe> recipes =
        Arrays.stream(orders)
            .filter(order -> order * validation.variables() <= MOST_INPUTS)
            .mapToObj(
                order ->
                    new Recipe(
                        "order " + order,
                        new ThresholdLearner(new ThresholdLearner.Settings(order))))
            .toList();
    return validation.best(recipes, 1).stream().findFirst();
  }
}
