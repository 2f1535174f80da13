package org.rafda.forecasting.internal.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Drift;
import org.rafda.statespace.validation.GridSearch;
import org.rafda.statespace.validation.Recipe;
import org.rafda.statespace.validation.Validation;

/** Ridge regressions on random features of a window of rows: screened small, and then enlarged. */
final class RidgeCandidates {
  private static final List<Integer> WINDOWS = List.of(1, 2, 4, 8, 16, 32, 64, 128);
  private static final List<Double> SCALES = List.of(0.2, 0.4, 0.8, 1.6, 3.2);
  private static final List<Double> INPUT_NOISES = List.of(0.0, 0.003, 0.01, 0.03, 0.1, 0.2, 0.4);
  private static final List<Double> PENALTIES = List.of(1e-11, 1e-9, 1e-7, 1e-5, 1e-3, 1e-1);
  private static final int MOST_INPUTS = 200;

  /**
   * Indices of the scale, input noise and penalty that suit noisy chaos, clean chaos, and a random
   * process.
   */
  private static final int[][] STARTS = {{3, 4, 3}, {2, 0, 1}, {2, 3, 4}};

  private static final int FINALISTS = 6;

  private final Validation validation;
  private final Recipes recipes;
  private final Auto.Settings settings;
  private final List<Integer> windows;
  private final List<Double> scales;
  private final List<Double> inputNoises;
  private final List<Double> penalties;
  private final List<Set<Integer>> differenced;
  private final List<Boolean> bridged;
  private final GridSearch search;

  /** The two settings that did best with many features. */
  private List<List<Integer>> leading = List.of();

  /**
   * Lays out the grid. The axis of a setting that the user gave has one value, which is not used.
   */
  RidgeCandidates(Validation validation, Recipes recipes, Auto.Settings settings) {
    this.validation = validation;
    this.recipes = recipes;
    this.settings = settings;
    int longest =
        Math.max(1, Math.min(validation.longestWindow(), MOST_INPUTS / validation.variables()));
    windows =
        recipes.window().map(List::of).orElse(WINDOWS.stream().filter(w -> w <= longest).toList());
    scales = recipes.choosesScale() ? SCALES : List.of(1.0);
    inputNoises = settings.inputNoise().map(List::of).orElse(INPUT_NOISES);
    penalties = settings.beta().isPresent() ? List.of(0.0) : PENALTIES;
    Set<Integer> drifting = Drift.columns(validation.rows());
    differenced =
        drifting.isEmpty() || recipes.window().isPresent()
            ? List.of(Set.of())
            : List.of(Set.of(), drifting);
    bridged = validation.hasGaps() ? List.of(true, false) : List.of(false);
    search =
        new GridSearch(
            validation,
            Stream.of(scales, inputNoises, penalties, windows, differenced, bridged)
                .mapToInt(List::size)
                .toArray(),
            point -> recipe(point, Recipes.SMALL, 0));
  }

  /** Returns the best of every window, set for each kind of data. */
  Optional<Candidate> screen() {
    List<int[]> points = new ArrayList<>();
    for (int s = 0; s < STARTS.length; s++) {
      for (int window = 0; window < windows.size(); window++) {
        // Differencing and bridging alternate, so that each is seen both ways from the start.
        points.add(
            new int[] {STARTS[s][0], STARTS[s][1], STARTS[s][2], window, (window + s) % 2, s % 2});
      }
    }
    search.visit(points, settings.budget());
    return search.best();
  }

  /** Spends the rest of the budget near the best settings, and returns the best. */
  Optional<Candidate> descend() {
    search.descend(settings.budget());
    return search.best();
  }

  /** Tries the best settings with many features, and the best two of those with further draws. */
  List<Candidate> enlarge() {
    List<List<Integer>> points = search.ranked().stream().limit(FINALISTS).toList();
    List<Recipe> first = points.stream().map(point -> recipe(point, Recipes.LARGE, 1)).toList();
    List<Candidate> large = new ArrayList<>(validation.best(first, FINALISTS));
    leading =
        large.stream().limit(2).map(best -> points.get(first.indexOf(best.recipe()))).toList();
    List<Recipe> again =
        IntStream.range(0, large.isEmpty() ? 0 : settings.average() / 2)
            .mapToObj(draw -> recipe(leading.get(draw % leading.size()), Recipes.LARGE, 2 + draw))
            .toList();
    large.addAll(validation.best(again, again.size()));
    return large;
  }

  /**
   * Tries the best settings with twice the features again, if there are rows enough to fix them.
   */
  List<Candidate> enlargeAgain() {
    return validation.best(
        leading.stream()
            .filter(point -> validation.fewestRows() >= Recipes.LARGEST && recipes.isFree())
            .map(point -> recipe(point, Recipes.LARGEST, 1))
            .toList(),
        FINALISTS);
  }

  private Recipe recipe(List<Integer> point, int size, int draw) {
    return recipes.ridge(
        new Choice(
            windows.get(point.get(3)),
            scales.get(point.get(0)),
            inputNoises.get(point.get(1)),
            penalties.get(point.get(2)),
            differenced.get(point.get(4)),
            bridged.get(point.get(5))),
        size,
        "draw " + draw + " at " + point);
  }
}
