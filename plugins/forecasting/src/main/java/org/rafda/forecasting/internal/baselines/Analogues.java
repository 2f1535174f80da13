package org.rafda.forecasting.internal.baselines;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Setting;
import org.rafda.forecasting.internal.surrogates.AnalogueModel;
import org.rafda.forecasting.internal.surrogates.InputsAsColumns;
import org.rafda.statespace.surrogates.AffineTransform;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/** Lorenz's method of analogues: forecasts what followed the most similar segments of the past. */
public final class Analogues implements Learner {
  public record Settings(
      @Setting(help = "The number of rows compared; chosen if absent", min = 1, max = 512)
          Optional<Integer> window,
      @Setting(help = "The number of analogues averaged; chosen if absent", min = 1, max = 1000)
          Optional<Integer> neighbours) {}

  private static final List<Integer> NEIGHBOURS = List.of(1, 2, 4, 8, 16);

  private final Settings settings;

  @Inject
  public Analogues(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Surrogate learn(Training training) {
    return Tuning.learn(
        training, this::choose, "Analogues", "too few consecutive rows to find analogues in");
  }

  /** Chooses the window and then the number of neighbours, unless there are no analogues. */
  Optional<Candidate> choose(Validation validation) {
    List<Integer> windows =
        settings.window().map(List::of).orElse(Tuning.windows(validation, validation.variables()));
    int usual = settings.neighbours().orElse(validation.fewestRows() < 40 ? 2 : 4);
    Optional<Integer> window =
        windows.stream()
            .flatMap(
                w -> best(validation, w, List.of(usual)).map(c -> Map.entry(w, c.score())).stream())
            .min(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey);
    return window.flatMap(
        w -> best(validation, w, settings.neighbours().map(List::of).orElse(NEIGHBOURS)));
  }

  private static Optional<Candidate> best(Validation validation, int window, List<Integer> counts) {
    int reach = validation.horizon();
    List<Recipe> recipes =
        counts.stream()
            .map(
                k ->
                    new Recipe(
                        "window " + window + ", nearest " + k,
                        InputsAsColumns.around(
                            AffineTransform.standardising(
                                t -> AnalogueModel.of(t.trajectories(), window, k, reach)))))
            .toList();
    return validation.best(validation.withAndWithoutBridges(recipes), 1).stream().findFirst();
  }

  @Override
  public boolean takesInputs() {
    return true;
  }
}
