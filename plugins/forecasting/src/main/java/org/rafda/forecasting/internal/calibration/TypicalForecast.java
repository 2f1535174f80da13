package org.rafda.forecasting.internal.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.Series;
import org.rafda.api.model.Orbits;
import org.rafda.api.model.Surrogate;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Findings;
import org.rafda.statespace.surrogates.ForecastStart;
import org.rafda.statespace.validation.Candidate;
import org.rafda.statespace.validation.Validation;
import org.rafda.statespace.validation.ValidationFold;

/** Draws the held-out forecast that has the median error, so that it cannot flatter. */
final class TypicalForecast {
  private static final int MOST_COLUMNS = 3;
  private static final int MOST_STEPS = 500;

  private TypicalForecast() {}

  static void draw(Validation validation, Candidate candidate, Bands bands, Findings findings) {
    int last = validation.folds().size() - 1;
    ValidationFold fold = validation.folds().get(last);
    int earlier = validation.origins() - fold.origins().size();
    int longest = fold.truths().stream().mapToInt(Series::rows).max().orElseThrow();
    List<Integer> ranked =
        IntStream.range(0, fold.origins().size())
            .filter(k -> fold.truths().get(k).rows() == longest)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> candidate.errors().scoreFrom(earlier + k)))
            .toList();
    ForecastStart origin = fold.origins().get(ranked.get(ranked.size() / 2));
    Series truth = fold.truths().get(ranked.get(ranked.size() / 2));
    Surrogate model = candidate.fits().get(last);
    int steps = Math.min(MOST_STEPS, longest - 1);
    double[][] start = ForecastStart.states(model, List.of(origin));
    double[][] spread = bands.spread(model, start, truth.slice(0, 1), List.of(truth), steps)[0];
    double[][] forecast = Orbits.of(model, start, List.of(truth), steps)[0];
    Series past = origin.measured();
    int first = 1 - Math.min(past.rows(), Math.max(steps, 20));
    for (int column = 0; column < Math.min(MOST_COLUMNS, truth.variables()); column++) {
      int v = column;
      String name = truth.columns().get(v);
      String unit = validation.training().problem().scale(v) == 1 ? name : name + ", standardised";
      String title = "A typical held-out forecast of " + name + ", with its 5 to 95% band";
      Axes axes = Axes.of(title, "steps ahead", unit);
      double[] measured =
          values(first, steps, n -> n > 0 ? truth.value(n, v) : past.value(past.rows() - 1 + n, v));
      findings.add(Curve.reference(axes, "measured", values(first, steps, n -> n), measured));
      IntToDoubleFunction best = n -> forecast[n][v];
      DoubleFunction<double[]> edge =
          level ->
              values(0, steps - 1, n -> forecast[n][v] + bands.error(n, v, spread[n][v], level));
      findings.add(
          Curve.of(axes, "forecast", values(1, steps, n -> n), values(0, steps - 1, best))
              .withBand(edge.apply(0.05), edge.apply(0.95)));
    }
  }

  private static double[] values(int first, int last, IntToDoubleFunction function) {
    return IntStream.rangeClosed(first, last).mapToDouble(function).toArray();
  }
}
