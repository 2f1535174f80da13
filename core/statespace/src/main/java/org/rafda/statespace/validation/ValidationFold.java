package org.rafda.statespace.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.model.Fold;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.surrogates.ForecastStart;

/**
 * A {@link Fold}, made ready for the many models that are scored on it.
 *
 * @param rows all that comes before the cut
 * @param origins where forecasts start, at or after the cut
 * @param truths each origin's own row and those that follow, up to the horizon or their
 *     trajectory's end
 */
public record ValidationFold(List<Series> rows, List<ForecastStart> origins, List<Series> truths) {
  /**
   * Cuts trajectories that are counted end to end.
   *
   * @param cut the number of rows to learn from
   * @param end the number of rows before the next fold's origins
   * @param most the most origins to take, evenly spread
   */
  static ValidationFold of(List<Series> trajectories, int cut, int end, int horizon, int most) {
    int[] starts = new int[trajectories.size()];
    Arrays.setAll(starts, k -> k == 0 ? 0 : starts[k - 1] + trajectories.get(k - 1).rows());
    Fold fold = Fold.of(trajectories, k -> cut - starts[k], k -> end - starts[k]);
    List<ForecastStart> origins = new ArrayList<>();
    List<Series> truths = new ArrayList<>();
    for (Fold.Origin origin : fold.origins(most)) {
      ForecastStart start = new ForecastStart(origin.trajectory(), origin.seen(), 1);
      if (start.emptyColumn().isEmpty()) {
        origins.add(start);
        truths.add(origin.truth(horizon));
      }
    }
    return new ValidationFold(fold.training(), origins, truths);
  }

  /** Shares the origins out evenly, among as few folds as have at most so many each. */
  public List<ValidationFold> parts(int most) {
    int count = (origins.size() + most - 1) / most;
    List<ValidationFold> parts = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int from = origins.size() * k / count;
      int to = origins.size() * (k + 1) / count;
      parts.add(new ValidationFold(rows, origins.subList(from, to), truths.subList(from, to)));
    }
    return parts;
  }

  /** Returns the number of rows to learn from. */
  int cut() {
    return (int) Rows.count(rows);
  }

  /** Tells whether there is something to forecast, and a value in each column to learn from. */
  boolean isUsable() {
    IntPredicate hasValue = v -> Rows.present(rows, v).findAny().isPresent();
    return !origins.isEmpty() && IntStream.range(0, truths.get(0).variables()).allMatch(hasValue);
  }
}
