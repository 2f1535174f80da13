package com.example.rafda;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.metric.Evaluation;
import org.rafda.api.metric.HeldOut;
import org.rafda.api.metric.Metric;
import org.rafda.api.metric.Score;
import org.rafda.api.model.Surrogate;
import org.rafda.api.plugin.Setting;

/** The largest absolute error of a forecast in any variable and step, averaged over forecasts. */
final class WorstError implements Metric {
  record Settings(
      @Setting(help = "Length of each forecast, in steps", defaultValue = "20", min = 1) int steps,
      @Setting(help = "Number of forecasts", defaultValue = "10", min = 1) int starts) {}

  private final Settings settings;

  @Inject
  WorstError(Settings settings) {
    this.settings = settings;
  }

  @Override
  public List<Score> score(Evaluation evaluation) {
    double mean =
        evaluation.heldOut(settings.starts(), settings.steps()).stream()
            .mapToDouble(stretch -> worst(evaluation.surrogate(), stretch))
            .average()
            .orElse(Double.NaN);
    return List.of(Score.of(mean));
  }

  private static double worst(Surrogate surrogate, HeldOut stretch) {
    double[][] state =
        Arrays.stream(stretch.start()).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
    Propagator propagator = surrogate.propagator(1);
    Series truth = stretch.truth();
    double worst = 0;
    for (int row = 1; row < truth.rows(); row++) {
      propagator.advance(state);
      for (int v = 0; v < truth.variables(); v++) {
        if (!Double.isNaN(truth.value(row, v))) { // Measured data may have missing values.
          worst = Math.max(worst, Math.abs(state[surrogate.position(v)][0] - truth.value(row, v)));
        }
      }
    }
    return worst;
  }
}
