package org.rafda.forecasting.internal.baselines;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.rafda.api.model.Learner;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.surrogates.AffineTransform;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/** Lorenz's method of analogues: forecasts what followed the most similar segments of the past. */
public record Analogues(
    @Setting(help = "The number of rows compared; chosen if absent", min = 1, max = 512)
        Optional<Integer> window,
    @Setting(help = "The number of analogues averaged; chosen if absent", min = 1, max = 1000)
        Optional<Integer> neighbours)
    implements TunedLearner {
  private static final List<Integer> NEIGHBOURS = List.of(1, 2, 4, 8, 16);

  @Override
  public String subject() {
    return "analogues";
  }

  /** Chooses the window and then the number of neighbours, unless there are no analogues. */
  @Override
  public Optional<Candidate> choose(Validation validation) {
    List<Integer> windows =
        window.map(List::of).orElse(Tuning.windows(validation, validation.variables()));
    List<Integer> usual = List.of(neighbours.orElse(validation.fewestRows() < 40 ? 2 : 4));
    List<Integer> counts = neighbours.map(List::of).orElse(NEIGHBOURS);
    return best(validation, windows, usual)
        .flatMap(first -> best(validation, List.of(first.fits().get(0).window()), counts));
  }

  private static Optional<Candidate> best(
      Validation folds, List<Integer> windows, List<Integer> counts) {
    List<Recipe> recipes = new ArrayList<>();
    for (int window : windows) {
      for (int count : counts) {
        Learner plain = run -> AnalogueModel.of(run.trajectories(), window, count, folds.horizon());
        Learner learner = InputsAsColumns.around(AffineTransform.standardising(plain));
        recipes.add(new Recipe("window " + window + ", nearest " + count, learner));
      }
    }
    return folds.best(folds.withAndWithoutBridges(recipes), 1).stream().findFirst();
  }
}
