package org.rafda.statespace.validation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A local search on a grid of hyperparameters. A point has an index on each axis. The budget is
 * counted in fits, so no clock affects the outcome.
 */
public final class GridSearch {
  /** The number of fits made side by side, whatever the number of threads. */
  private static final int BATCH = 4;

  private final Validation validation;
  private final int[] sizes;
  private final ToDoubleFunction<Candidate> measure;
  private final Function<List<Integer>, Recipe> recipes;
  private final Map<List<Integer>, Double> scores = new LinkedHashMap<>();
  private Optional<Candidate> best = Optional.empty();

  /** Prepares to search a grid with so many values on each axis. */
  public GridSearch(Validation validation, int[] sizes, Function<List<Integer>, Recipe> recipes) {
    this(validation, sizes, recipes, Errors::score);
  }

  /** Prepares to search for the least of another measure than the mean square. */
  public GridSearch(
      Validation validation,
      int[] sizes,
      Function<List<Integer>, Recipe> recipes,
      ToDoubleFunction<Errors> measure) {
    this.measure = candidate -> measure.applyAsDouble(candidate.errors());
    this.validation = validation;
    this.sizes = sizes;
    this.recipes = recipes;
  }

  /** Tries some points, up to a total number. An index beyond an axis stands for its last. */
  public void visit(List<int[]> points, int budget) {
    Function<int[], List<Integer>> clipped =
        at ->
            IntStream.range(0, sizes.length).mapToObj(k -> Math.min(at[k], sizes[k] - 1)).toList();
    attempt(points.stream().map(clipped), budget - scores.size());
  }

  /** Tries the untried neighbours of the best points, up to a total number. */
  public void descend(int budget) {
    for (int tried = -1; tried < scores.size(); ) {
      tried = scores.size();
      attempt(ranked(tried).stream().flatMap(this::neighbours), Math.min(BATCH, budget - tried));
    }
  }

  private void attempt(Stream<List<Integer>> wanted, int most) {
    List<List<Integer>> points =
        wanted.filter(at -> !scores.containsKey(at)).distinct().limit(Math.max(0, most)).toList();
    List<Optional<Candidate>> outcomes =
        validation.each(points, point -> validation.attempt(recipes.apply(point)));
    for (int i = 0; i < points.size(); i++) {
      Optional<Candidate> outcome = outcomes.get(i);
      scores.put(
          points.get(i), outcome.map(measure::applyAsDouble).orElse(Double.POSITIVE_INFINITY));
      best =
          Stream.concat(best.stream(), outcome.stream()).min(Comparator.comparingDouble(measure));
    }
  }

  private Stream<List<Integer>> neighbours(List<Integer> point) {
    Stream.Builder<List<Integer>> points = Stream.builder();
    for (int axis = 0; axis < sizes.length; axis++) {
      for (int index : new int[] {point.get(axis) - 1, point.get(axis) + 1}) {
        if (index >= 0 && index < sizes[axis]) {
          List<Integer> moved = new ArrayList<>(point);
          moved.set(axis, index);
          points.add(moved);
        }
      }
    }
    return points.build();
  }

  /** Returns up to so many of the points that have been tried, best first. */
  public List<List<Integer>> ranked(int most) {
    return scores.keySet().stream().sorted(Comparator.comparing(scores::get)).limit(most).toList();
  }

  /** Returns the best candidate so far, if any could be fitted. */
  public Optional<Candidate> best() {
    return best;
  }
}
