package org.rafda.learning.internal.variational;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.rafda.api.Covariance;
import org.rafda.api.Series;
import org.rafda.api.model.Fold;
import org.rafda.api.model.Orbits;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.numerics.Vectors;
import org.rafda.statespace.Noise;
import org.rafda.statespace.series.Columns;
import org.rafda.statespace.surrogates.ForecastStart;

/**
 * Refits a model that is not exact for the horizon that the user gave. The likeliest fit is the
 * best one step ahead, and leans on its model error. With less of that allowed, θ must explain
 * longer stretches by itself, and with none the whole record: the output-error method. The fit
 * whose forecasts of the training rows are best is kept.
 */
final class HorizonSearch {
  /** The model errors that are tried in turn, as shares of the noise. */
  private static final double[] LEVELS = {0, 1e-4, 1e-2};

  /** The noise to begin with, as a share of the variance. */
  private static final double FIRST_NOISE = 1e-2;

  private static final int ORIGINS = 32;

  /** The share of the error that a fit must leave to replace a likelier one. */
  private static final double WORTHWHILE = 0.95;

  private HorizonSearch() {}

  /** Returns the best of the likeliest fit, and those reached from it and from the first guess. */
  static Outcome from(
      VariationalRun.Fit<TypedModel> likeliest, SearchPoint first, VariationalRun run) {
    Training training = run.training();
    int horizon = training.problem().horizon().orElse(1);
    Outcome best = likeliest.outcome();
    if (horizon == 1 || best.point().hasNegligibleModelError()) {
      return best;
    }
    TypedModel model = likeliest.model();
    LikelihoodSearch search = new LikelihoodSearch(model.objective(first, run), run);
    Function<Outcome, Double> score =
        end -> error(model.at(end.point()).model(), training, horizon);
    double least = score.apply(best);
    for (SearchPoint start : List.of(first, likeliest.point())) {
      SearchPoint point = start;
      for (double level : LEVELS) {
        Optional<Outcome> found =
            search
                .inProportion(point.with(noise(start, level)), model.fit().dynamics(1))
                .filter(outcome -> !outcome.isStuckAt(first));
        double error = found.map(score).orElse(Double.POSITIVE_INFINITY);
        if (error < WORTHWHILE * least) {
          best = found.orElseThrow();
          point = best.point();
          least = error;
        }
      }
    }
    return best;
  }

  private static Noise noise(SearchPoint point, double level) {
    double[] variances = point.variances();
    Noise known = point.noise();
    double[] noise = Vectors.of(known.columns(), v -> FIRST_NOISE * variances[v]);
    double share = level * FIRST_NOISE;
    double[] errors =
        Vectors.of(variances.length, v -> known.model(v) == 0 ? 0 : share * variances[v]);
    return new Noise(Covariance.diagonal(noise), errors);
  }

  /**
   * Returns the mean squared error of forecasts, over the variance; infinity if one is not finite.
   */
  private static double error(Surrogate model, Training training, int horizon) {
    List<Fold.Origin> origins =
        Fold.of(training.trajectories(), k -> 0, k -> Integer.MAX_VALUE).origins(ORIGINS);
    if (origins.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    List<Series> truths = origins.stream().map(origin -> origin.truth(horizon)).toList();
    int steps = truths.stream().mapToInt(Series::rows).max().orElseThrow() - 1;
    List<ForecastStart> starts =
        origins.stream().map(it -> ForecastStart.after(it.past(), model.history())).toList();
    double[][][] forecasts = Orbits.of(model, ForecastStart.states(model, starts), truths, steps);
    double[] scales = Columns.of(training.trajectories()).scales();
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (int p = 0; p < truths.size(); p++) {
      for (int row = 1; row < truths.get(p).rows(); row++) {
        for (int v = 0; v < scales.length; v++) {
          double truth = truths.get(p).value(row, v);
          double error = (forecasts[p][row - 1][v] - truth) / scales[v];
          if (!Double.isNaN(truth)) {
            squares.accept(Double.isNaN(error) ? Double.POSITIVE_INFINITY : error * error);
          }
        }
      }
    }
    return squares.getAverage();
  }
}
