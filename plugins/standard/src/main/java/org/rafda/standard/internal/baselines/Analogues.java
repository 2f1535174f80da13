package org.rafda.standard.internal.baselines;

import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Setting;
import org.rafda.standard.internal.surrogates.Standardised;
import org.rafda.standard.internal.validation.Candidate;
import org.rafda.standard.internal.validation.Recipe;
import org.rafda.standard.internal.validation.Validation;

/** Lorenz's method of analogues: forecasts what followed the most similar stretches of the past. */
public final class Analogues implements Learner {
  /** Its settings. */
  public record Settings(
      @Setting(help = "The number of rows compared; chosen if absent", min = 1, max = 512)
          Optional<Integer> window,
      @Setting(help = "The number of analogues averaged; chosen if absent", min = 1, max = 1000)
          Optional<Integer> neighbours) {}

  private static final List<Integer> WINDOWS = List.of(1, 2, 4, 8, 16, 32, 64);
  private static final List<Integer> NEIGHBOURS = List.of(1, 2, 4, 8, 16);
  private static final int MOST_INPUTS = 128;

  private final Settings settings;

  /** Creates the learner. */
  @Inject
  public Analogues(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Surrogate learn(Training training) {
    Validation validation = Validation.rolling(training);
    Candidate chosen =
        choose(validation)
            .orElseThrow(
                () -> new InvalidInputException("too few consecutive rows to find analogues in"));
    training.findings().note("analogues: " + chosen.description());
    return validation.refit(chosen);
  }

  /** Chooses the window and then the number of neighbours, unless there are no analogues. */
  Optional<Candidate> choose(Validation validation) {
    int longest =
        Math.max(1, Math.min(validation.longestWindow(), MOST_INPUTS / validation.variables()));
    List<Integer> windows =
        settings.window().map(List::of).orElse(WINDOWS.stream().filter(w -> w <= longest).toList());
    int usual = settings.neighbours().orElse(validation.fewestRows() < 40 ? 2 : 4);
    List<Optional<Candidate>> tried =
        validation.attemptEach(windows.stream().map(w -> recipe(validation, w, usual)).toList());
    Optional<Integer> best =
        IntStream.range(0, windows.size())
            .filter(i -> tried.get(i).isPresent())
            .boxed()
            .min(Comparator.comparingDouble(i -> tried.get(i).orElseThrow().score()));
    List<Integer> counts = settings.neighbours().map(List::of).orElse(NEIGHBOURS);
    return best.map(windows::get)
        .map(window -> counts.stream().map(k -> recipe(validation, window, k)).toList())
        .flatMap(recipes -> validation.best(recipes, 1).stream().findFirst());
  }

  private static Recipe recipe(Validation validation, int window, int neighbours) {
    int reach = validation.horizon();
    Recipe recipe =
        new Recipe(
            "window " + window + ", nearest " + neighbours,
            Standardised.around(
                t -> AnalogueModel.of(t.trajectories(), window, neighbours, reach)));
    return validation.hasGaps() ? recipe.bridged() : recipe;
  }
}
