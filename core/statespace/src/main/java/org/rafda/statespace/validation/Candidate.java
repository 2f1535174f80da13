package org.rafda.statespace.validation;

import java.util.List;
import java.util.stream.IntStream;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.statespace.surrogates.Average;

/**
 * A recipe that has been tried.
 *
 * @param recipe how to learn the model again
 * @param fits the model learned in each fold
 * @param errors how those models forecast the held-out rows
 */
public record Candidate(Recipe recipe, List<Surrogate> fits, Errors errors) {
  /** Returns the mean squared error, over the variance of the data. */
  public double score() {
    return errors.score();
  }

  /** Returns its settings in words. */
  public String description() {
    return recipe.description();
  }

  /** Returns a mean of candidates' forecasts, with weights that sum to 1. */
  public static Candidate mean(String description, List<Candidate> members, double... weights) {
    List<Learner> learners = members.stream().map(member -> member.recipe.learner()).toList();
    Recipe.Timed all =
        training -> {
          Surrogate[] models = new Surrogate[weights.length];
          training
              .workers()
              .forEach(models.length, m -> models[m] = learners.get(m).learn(training));
          return Average.of(List.of(models), weights);
        };
    List<Surrogate> fits =
        IntStream.range(0, members.get(0).fits.size())
            .mapToObj(k -> Average.of(members.stream().map(m -> m.fits.get(k)).toList(), weights))
            .toList();
    Errors errors = Errors.mean(members.stream().map(Candidate::errors).toList(), weights);
    boolean extrapolates = members.stream().anyMatch(member -> member.recipe.extrapolates());
    return new Candidate(new Recipe(description, all, extrapolates), fits, errors);
  }
}
