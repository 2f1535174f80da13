package org.rafda.forecasting.internal.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.model.Orbits;
import org.rafda.api.model.Surrogate;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Findings;
import org.rafda.statespace.scoring.Runs;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Errors;
import org.rafda.statespace.validation.Validation;
import org.rafda.statespace.validation.ValidationFold;

/**
 * Draws one held-out forecast for the report: that with the median error, so that it cannot
 * flatter.
 */
final class TypicalForecast {
  private static final int MOST_COLUMNS = 3;
  private static final int MOST_STEPS = 500;

  private TypicalForecast() {}

  static void draw(Validation validation, Candidate candidate, Bands bands, Findings findings) {
    int last = validation.folds().size() - 1;
    ValidationFold fold = validation.folds().get(last);
    int point =
        medianOrigin(fold, candidate.errors(), validation.origins() - fold.origins().size());
    Series past = fold.origins().get(point).measured();
    Series future = fold.truths().get(point);
    Series truth = future.slice(1, future.rows());
    int steps = Math.min(MOST_STEPS, truth.rows());
    int before = Math.min(past.rows(), Math.max(steps, 20));
    Surrogate model = candidate.fits().get(last);
    double[] start = fold.origins().get(point).state(model);
    double[][] spread = bands.spread(model, start, future.slice(0, 1), future, steps);
    double[][] forecast = Orbits.of(model, Runs.batch(List.of(start)), List.of(future), steps)[0];
    for (int column = 0; column < Math.min(MOST_COLUMNS, truth.variables()); column++) {
      int v = column;
      String name = truth.columns().get(v);
      String unit = validation.training().problem().scale(v) == 1 ? name : name + ", standardised";
      Axes axes =
          Axes.of(
              "A typical held-out forecast of " + name + ", with its 5 to 95% band",
              "steps ahead",
              unit);
      findings.add(
          Curve.reference(
              axes,
              "measured",
              values(1 - before, steps, n -> n),
              values(
                  -before,
                  steps - 1,
                  n -> n < 0 ? past.value(past.rows() + n, v) : truth.value(n, v))));
      findings.add(
          Curve.of(
                  axes,
                  "forecast",
                  values(1, steps, n -> n),
                  values(0, steps - 1, n -> forecast[n][v]))
              .withBand(
                  values(0, steps - 1, n -> forecast[n][v] + bands.error(n, v, spread[n][v], 0.05)),
                  values(
                      0, steps - 1, n -> forecast[n][v] + bands.error(n, v, spread[n][v], 0.95))));
    }
  }

  /** Chooses among the fold's origins with the most rows after them. */
  private static int medianOrigin(ValidationFold fold, Errors errors, int earlierOrigins) {
    int longest = fold.truths().stream().mapToInt(Series::rows).max().orElseThrow();
    List<Integer> ranked =
        IntStream.range(0, fold.origins().size())
            .filter(point -> fold.truths().get(point).rows() == longest)
            .boxed()
            .sorted(Comparator.comparingDouble(point -> errors.scoreFrom(earlierOrigins + point)))
            .toList();
    return ranked.get(ranked.size() / 2);
  }

  private static double[] values(int first, int last, IntToDoubleFunction function) {
    return IntStream.rangeClosed(first, last).mapToDouble(function).toArray();
  }
}
